# The sweep's cases for the fast paths that replace functions. ../tclsh/sweep.tcl says what a case is.

sweep plain-lists/read {set text [string cat $items " "]} {llength "$text "}
sweep plain-lists/late-backslash {set text [string cat $items " \\é"]} {llength "$text "}
sweep plain-lists/write {} {byteLength [lreverse $items]}

sweep utf-8-conversion/decode {set bytes [encoding convertto utf-8 [text]]} {encoding convertfrom utf-8 $bytes}
sweep utf-8-conversion/encode {set text [text]} {encoding convertto utf-8 $text}
sweep utf-8-conversion/each {} {lmap x $items {encoding convertto utf-8 $x}}
sweep utf-8-conversion/gets {set f [openInput sweep/$::data]} {seek $f 0; set n 0; while {[gets $f x] >= 0} {incr n}; set n}
sweep utf-8-conversion/puts {set f [open /dev/null w]; fconfigure $f -encoding utf-8} {foreach x $items {puts $f $x}}

sweep memory/strings {} {lmap x $items {string cat $x !}}
sweep memory/growing {} {set all ""; foreach x $items {append all $x}; set all}
sweep memory/copied-to-grow {set some [lrange $items 0 199]} {set all ""; foreach x $some {set all "$all $x"}; set all}
sweep memory/repeating {set text [text]} {string length [string repeat $text 20]}
sweep memory/first-index {} {lmap x $items {string index "$x " 1}}
sizes memory/lists {} {llength [lmap x $items {list $x $x}]}
sizes reusing-memory/in-turns {} {set all [lmap x $items {list $x [list $x]}]; set all [llength $all]}

sweep hash-tables/add {} {set d {}; foreach x $items {dict set d $x 1}; dict size $d}
sweep hash-tables/find {foreach x [items] {set a($x) 1}} {lmap x $items {set a($x)}}
sweep hash-tables/absent {set a(~) 1} {lmap x $items {info exists a($x)}}
sweep hash-tables/duplicates {} {foreach _ $items {set a($first) 1}; array size a}

sizes printing-integers/any {set all [numbers $items]} {lmap n $all {string cat [expr {$n + 1}] " "}}

sweep regular-expressions/early-match {} {lmap x $items {regexp {^.[^~]} $x}}
sweep regular-expressions/absent {set text [text]} {regexp {[~!]{3}\d+} $text}
sweep regular-expressions/words {set text [text]} {regexp -all {\w+} $text}
sweep regular-expressions/groups {} {lmap x $items {regexp -inline {^(.)(.*?)(\w?)$} $x}}
sweep regular-expressions/nocase {} {lmap x $items {regexp -nocase {[a-k]\wЯ} $x}}
sweep regular-expressions/back-reference {set some [lrange $items 0 999]} {lmap x $some {regexp {^(..)\1} $x}}
sweep regular-expressions/used-once {} {regexp "^[incr n]\\s+(\\d+)" $first}
sweep literals-in-patterns/absent {set text [text]} {regexp {(\w+): warning:} $text}
sweep literals-in-patterns/early {set text "a: warning: [text]"} {regexp {\w: warning:} $text}
sweep literals-in-patterns/everywhere {set text [text ": "]} {regexp {: \d{9}} $text}
