source [file join [file dirname [info script]] values.tcl]

repeat 2500 {
    set letters [pick {
        {a b} {a b A B 1 " "} {k K \u212a i I \u0130 \u0131 \u016b \u014b}
        {a \u0161 \u00e9 \u00c9 \0 \ud83d \ude00 \U1F600}
    }]
    set source [disguised [expr {[below 12] ? [text_of $letters [pick {2 10 60}]] : [malformed]}]]
    set map [several [pick {0 1 2 2 2 3 4 4 6 6 20}] {
        expr {[below 25] ? [disguised [text_of $letters [pick {1 2 3}]]] : $source}
    }]
    switch [below 30] {
        0 {set map $source}
        1 {set map "$map \{"}
        2 - 3 - 4 - 5 - 6 {set map [disguised $map]}
    }
    observe string map {*}[pick {{} {} {} {} {} {} -nocase -nocase -nocase -noc -other {-nocase -nocase}}] $map $source
}
observe string map
