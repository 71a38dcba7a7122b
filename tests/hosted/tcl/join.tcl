source [file join [file dirname [info script]] values.tcl]

proc element {} {
    disguised [switch [below 12] {
        0 {malformed}
        1 - 2 {random_text}
        3 - 4 {pick {0 7 -12 1.5 1e3 0x10 "" {a b}}}
        default {text_of {a b word " " \u00e9 \u65e5 \0 \ud83d \ude00} 4}
    }]
}

repeat 2500 {
    set list [several [pick {0 1 2 2 3 4 9}] element]
    if {[below 4] == 0} {set list [disguised $list]}
    switch [below 20] {
        0 {observe join}
        1 {observe join $list , ,}
        2 {observe join $list $list}
        3 {observe join [random_text] ,}
        4 - 5 - 6 {observe join $list}
        7 - 8 - 9 {observe join $list [element]}
        default {observe join $list [disguised [pick {, ", " \n / "" 1 \u20ac}]]}
    }
}

foreach type {dict string} {
    observe join [list a [empty_without_text $type] [binary format a0 {}] [lrange {a} 1 0]] ,
    observe join [list {} {}] [empty_without_text $type]
    observe join [list {} [binary format a* ab]] [empty_without_text $type]
}
