sqlite3 db :memory:
db eval {create table t(i integer, d real, s text, b blob, n)}
set i 42; set d 2.5; set s "caf\u00e9 {au} lait\\"; set b [db onecolumn {select x'00ff10'}]
db eval {insert into t values($i, $d, $s, $b, $unset)}
set row(i) -9007199254740993; set row(d) 1e-300; set raw "a\x00b"
db eval {insert into t values($row(i), :d, $raw, @raw, null)}
db eval {select * from t}
types {*}[db eval {select * from t}]
set wide [db onecolumn {select 1 << 40}]; set real [db onecolumn {select 0.1 + 0.2}]
db eval {select typeof($wide), typeof($real), typeof($b), typeof($s), typeof($unset), hex($raw), $real}
db nullvalue NULL; db eval {select n from t}
list [db changes] [db last_insert_rowid] [db exists {select 1 from t where i = 42}] [db complete {select 1;}]
# Row scripts
db eval {select i, s from t order by i} {note $i $s}
db eval {select i, n from t order by i} r {note $r(*) $r(i) $r(n)}
db eval -withoutnulls {select i, n from t} r {note $r(n)}
db eval {select i from t} {note $i; status 3}
db eval {select i from t} {status 4; note never}
db eval {select i from t} {note [fail $i]}
db eval {select i from t} {note [db eval {select $i + 1}]}
db eval {select i from t} {note "unclosed}
# Functions and other callbacks
db function pair list; db eval {select pair(i, s), pair(d), pair() from t}
db function same -argcount 1 note; db eval {select typeof(same(1)), same(2.5), hex(same(x'01')), same(null)}
db function scripted {note [list first]}; db eval {select scripted('a b')}
db function bad fail; db eval {select bad('reason')}
db collate any {note 0 ;#}; db eval {select 'a' = 'b' collate any}
db update_hook note; db eval {update t set n = 1 where i = 42}; db update_hook {}
db authorizer {note SQLITE_OK ;#}; db eval {select d from t}
db authorizer {}; db trace note; db eval {select $i}; db trace {}
# Transactions
db transaction {db eval {insert into t(i) values(3)}}
db transaction immediate {db eval {insert into t(i) values(4)}; fail undone}
db transaction {db eval {insert into t(i) values(5)}; db transaction {db eval {delete from t}; status 1}}
db eval {select i from t order by i}
# Errors
db eval {select * from missing}
db eval {selec}
db errorcode
db nonsense
db e
db
db eval
db timeout soon
db transaction sometime {}
sqlite3
sqlite3 other /no/such/folder/file.db
sqlite3 other :memory: -readonly perhaps
sqlite3 brief :memory:; brief eval {select 1 as x union select 2} {note $x; brief close}
sqlite3 left_open :memory:; left_open function f list
db close
db eval {select 1}
