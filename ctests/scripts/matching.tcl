# Regular expressions and `switch`. libtcl cuts out each match with Tcl_GetRange.

source [file join [file dirname [info script]] ../support/cases.tcl]

value::choice option {-nocase -line -lineanchor -linestop -expanded -all}
value::choice replacement {{} x & <&> {\0\1} {\2-\1} {\\} {\&} \u20ac}

cases 400 {
    regexp $expression $text
    regexp $option -- $expression $text
    regexp {^(\s*)(.*)} $text -> indent rest; list $indent $rest
    regexp {(x*)(y)?(.?)} $text all first second third; list $all $first $second $third
    list [regexp -- $expression $text all first] [lappend all] [lappend first]
    regexp -inline -- $expression $text
    regexp -inline -all $option -- $expression $text
    regexp -inline -indices -start $index -- $expression $text
    regexp -inline -all {\w*} $text
    regexp -about -- $expression
    regsub -- $expression $text $replacement
    regsub -all $option -- $expression $text $replacement
    regsub -all -- $word $text $replacement
    list [regsub -start $index -- $expression $text $replacement changed] $changed
    lsearch -all -regexp $elements $expression
    switch -- $word a {list 1} {} {list 2} \u00e9 - # {list 3} default {list 4}
    switch -nocase -- $word $word2 {list 1} hello {list 2} \u00e9 {list 3}
    switch -glob -- $text $pattern {list 1} {*[ ]*} {list 2} default {list 3}
    switch -regexp -matchvar found -indexvar at -- $text $expression {list $found $at}
    switch -regexp -matchvar found -- $text {^(\d*)(.*)} {set found}
    regexp -inline -all -indices . $emoji
    regexp -inline {^(.?)(.*)$} $emoji
    regsub -all {[^a]} $emoji <&>
}
