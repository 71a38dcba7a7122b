source [file join [file dirname [info script]] values.tcl]

repeat 2500 {
    set text [disguised [expr {[below 8] ? [random_text] : [malformed]}]]
    set separators [disguised [pick [list , " " \n a "a " " \t\n" ab1 7 aa "" \0 \u00e9 "a\u00e9" [string cat a [malformed]]]]]
    switch [below 20] {
        0 {observe split}
        1 {observe split $text $separators $separators}
        2 {observe split $text $text}
        3 - 4 - 5 - 6 {observe split $text}
        default {observe split $text $separators}
    }
}

# Texts whose start says little of how many pieces they have.
repeat 50 {
    set text [join [several 3 {string repeat [pick {a , a, "a b" \u0905, \0}] [pick {1 100 700}]}] ""][pick [list {} [malformed]]]
    show [split $text [pick {, " ," l,}]]
}

# Every ASCII character, as a separator and beside one.
set ascii [binary format c* [several 128 {incr code}]]
foreach separator [split [string range $ascii 0 126] ""] {
    show [split $ascii $separator] [split $ascii ${separator}0]
}
show [split [string range $ascii 0 126]]
