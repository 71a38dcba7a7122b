# Fills a table through SQLite's binding, and reads it back as nested lists, as dicts and row by row.
load [glob /usr/lib/tcltk/sqlite3/libtclsqlite3.so] Sqlite3

proc main {} {
    sqlite3 db :memory:
    db eval {CREATE TABLE sales(id INTEGER, customer TEXT, department TEXT, count INTEGER, price REAL, note TEXT)}
    db transaction {
        foreach line [inputLines sales.tsv] {
            lassign [split $line \t] id customer department count price note
            db eval {INSERT INTO sales VALUES($id, $customer, $department, $count, $price, $note)}
        }
    }
    foreach least {0 10 20 30} {
        set rows {}
        db eval {SELECT * FROM sales WHERE count > $least} {
            lappend rows [list $id $customer $department $count $price $note]
        }
        puts [lrange [lsort -real -index 4 $rows] end-9 end]
    }
    db eval {SELECT * FROM sales} sale {
        dict lappend departments $sale(department) [dict create id $sale(id) total [expr {$sale(count) * $sale(price)}]]
    }
    dict for {department sales} $departments {puts "$department $sales"}
    puts [llength [db eval {SELECT * FROM sales}]]
}
main
