source [file join [file dirname [info script]] values.tcl]

repeat 2500 {
    set letters [pick {
        {a b} {a b A B 1 " "} {k K \u212a i I \u0130 \u0131 \u016b \u014b} {\u044f \u042f \u01c4 \u01c5 \u01c6 \u03c2 \u03a3 \u03c3}
        {a \u0161 \u00e9 \u00c9 \0 \ud83d \ude00 \U1F600}
    }]
    set source [disguised [expr {[below 12] ? [text_of $letters [pick {2 10 60}]] : [malformed]}]]
    set count [pick {0 1 2 2 2 3 4 4 6 6 20}]
    set map [several $count {
        set word [text_of $letters [pick {1 2 3}]]
        if {$count == 2} {set word [up_to_nul $word]}
        expr {[below 25] ? [disguised $word] : $source}
    }]
    switch [below 30] {
        0 {set map $source}
        1 {set map "$map \{"}
        2 - 3 - 4 - 5 - 6 {set map [disguised $map]}
    }
    observe string map {*}[pick {{} {} {} {} {} {} -nocase -nocase -nocase -noc -n - -other {-nocase -nocase}}] $map $source
}
observe string map

# A key whose NULs would lie beyond the end of the source.
foreach key {a\0 \0 a\0b} {
    foreach options {{} -nocase} {
        observe string map {*}$options [list $key X] xya
        observe string map {*}$options [list $key X b c] xya
    }
}

# Long keys that nearly match, long values, and more pairs than a byte can count.
repeat 100 {
    set long [string repeat [pick {a ab aA}] [pick {5 20 300}]]
    set some_key {string cat [pick {{} b}] $long [string map {\0 b} [text_of {a b B} 2]] [pick [list {} $long]]}
    set map [concat {*}[several [pick {0 0 0 300}] {list c[below 9] d}] [several [pick {2 2 6}] $some_key]]
    set source [join [several [below 6] $some_key] [pick {{} c1 " "}]]
    show [string map {*}[pick {{} -nocase}] $map $source]
}
