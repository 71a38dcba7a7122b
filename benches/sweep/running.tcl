# The sweep's cases for the fast paths inside the interpreter. ../tclsh/sweep.tcl says what a case is.

# Long enough to show the cost of each line, where all of a million items would only take longer.
proc some {items} {lrange $items 0 19999}

sweep compiling/literals {set script [join [lmap x [some $items] {list string length $x}] \n]} {eval "$script "}
sweep compiling/duplicates {set script [join [lmap _ [some $items] {list string length $first}] \n]} {eval "$script "}
sizes compiling/branches {set script [string repeat "if {\$n < 0} {incr n} else {set n 1}\n" [llength [some $items]]]; set n 0} {eval "$script "}

namespace eval outer::inner {variable value 1; proc command {} {}}
sizes qualified-names/variable {} {foreach _ $items {set x $::outer::inner::value}}
sizes qualified-names/absent {} {foreach _ $items {info exists ::outer::missing::value}}
sweep qualified-names/command {} {lmap x [some $items] {namespace which $x}}
sweep qualified-names/namespace {} {lmap x [some $items] {namespace exists outer::$x}}

proc scalars {a b} {set c $a; set d $b}
proc links {} {global data; upvar 1 first a absent b; variable ::outer::inner::value}
proc withArray {a b} {set c $a; set d(x) $b}
sizes returning/scalars {} {foreach x $items {scalars $x $x}}
sizes returning/links {} {foreach _ $items links}
sizes returning/late-array {} {foreach x $items {withArray $x $x}}

sweep switch/first {} {lmap x $items {switch -glob $x {* {set y 1} a* {set y 2}}}}
sweep switch/none {} {lmap x $items {switch -exact $x {a {set y 1} я {set y 2} 日本 {set y 3}}}}
sweep switch/default {} {
    lmap x $items {
        switch -regexp $x {
            {^~} {
                set y 1
            }
            {^!\d} {
                set y \
                    2
            }
            default {
                set y 3
            }
        }
    }
}
sweep switch/matchvar {} {lmap x $items {switch -regexp -matchvar y $x {^. {set y}}}}

sizes env/present {set ::env(SWEEP) value} {foreach _ [some $items] {set x $::env(SWEEP)}}
sizes env/absent {} {foreach _ [some $items] {info exists ::env(NO_SUCH_VARIABLE)}}
sizes env/accented {set ::env(SWEEP) é} {foreach _ [some $items] {set x $::env(SWEEP)}}

proc matchEach {text count} {
    for {set number 0} {$number < $count} {incr number} {incr found [regexp "task$number\\s+took (\\d+)" $text]}
    return $found
}
sweep many-patterns/120 {foreach _ {1 2 3} {matchEach $first 120}} {matchEach $first 120}
sweep many-patterns/30 {} {matchEach $first 30}
sizes many-patterns/never-again {} {regexp "task[incr n]\\s+took (\\d+)" $first}

proc doubles {items scale} {lmap n [numbers $items] {expr {$n / 7.0 * $scale}}}
sizes printing-doubles/usual {set all [doubles $items 1]} {lmap x $all {string cat [expr {-$x}] " "}}
sizes printing-doubles/tiny {set all [doubles $items 1e-20]} {lmap x $all {string cat [expr {-$x}] " "}}
sizes printing-doubles/short {set all [numbers $items]} {lmap n $all {string cat [expr {$n % 1000 / 4.0}] " "}}

# A file that has `text` in `encoding`, as far as that goes.
proc encoded {encoding text} {
    set channel [file tempfile]
    fconfigure $channel -encoding $encoding -translation lf
    if {[package vsatisfies [info tclversion] 9]} {fconfigure $channel -profile replace}
    puts $channel $text
    return $channel
}
sweep other-encodings/read {set f [encoded cp1252 [text]]} {seek $f 0; read $f}
sweep other-encodings/gets {set f [encoded iso8859-1 [text \n]]} {seek $f 0; set n 0; while {[gets $f x] >= 0} {incr n}; set n}
sweep other-encodings/write {set text [text]; set f [encoded cp1251 ""]} {seek $f 0; puts $f $text}
sweep other-encodings/puts {set f [encoded iso8859-1 ""]} {seek $f 0; foreach x $items {puts $f $x}}
sweep other-encodings/two-bytes {set f [encoded shiftjis [text]]} {seek $f 0; read $f}

sizes hash-tables/coordinates {set side [expr {isqrt([llength $items])}]} {
    unset -nocomplain a
    for {set x 0} {$x < $side} {incr x} {for {set y 0} {$y < $side} {incr y} {set a($x,$y) $x}}
    for {set x 0} {$x < $side} {incr x} {for {set y 0} {$y < $side} {incr y} {incr a($y,$x)}}
    array size a
}
