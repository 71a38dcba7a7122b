# A short script around each of some things that most programs do.

proc lines {name count} {lrange [inputLines $name] 0 $count-1}

proc numbers {} {
    expr {srand(86)}
    lmap _ [lrepeat 2000 {}] {expr {int(rand() * 10 ** (1 + int(rand() * 8)))}}
}

# Prose in which one letter in thirty has an accent, as in French.
proc accented {} {string map {ba bà ke ké} [join [lines prose.txt 1000] \n]}

proc temporary {encoding text} {
    set channel [file tempfile]
    fconfigure $channel -encoding $encoding
    puts $channel $text
    return $channel
}

row patterns/120 {
    set lines [lines service.log 5]
    for {set n 0} {$n < 120} {incr n} {lappend patterns "task$n\\s+took (\\d+)"}
} {
    set found 0
    foreach line $lines {foreach pattern $patterns {incr found [regexp "^.*$pattern" $line]}}
    set found
}

row latin-1/read {set f [temporary iso8859-1 [accented]]} {seek $f 0; read $f}
row latin-1/write {set text [accented]; set f [temporary iso8859-1 ""]} {seek $f 0; puts $f $text; tell $f}
row cp1252/read {set f [temporary cp1252 [accented]]} {seek $f 0; read $f}
row cp1252/write {set text [accented]; set f [temporary cp1252 ""]} {seek $f 0; puts $f $text; tell $f}
row cp1252/lines {set from [temporary cp1252 [accented]]; set to [temporary cp1252 ""]} {
    seek $from 0
    seek $to 0
    while {[gets $from line] >= 0} {puts $to $line}
    tell $to
}

proc tiny {} {lmap n [numbers] {format %.1e [expr {$n * 1e-17}]}}

# The blank makes each a new value, which is no number yet.
row doubles/expr {set all [tiny]} {set sum 0; foreach x $all {set sum [expr {$sum + "$x "}]}; set sum}
row doubles/scan {set all [tiny]} {set sum 0; foreach x $all {scan $x %f y; set sum [expr {$sum + $y}]}; set sum}
row doubles/print {set all [lmap n [numbers] {expr {$n / 7.0}}]} {join [lmap x $all {expr {-$x}}]}
row doubles/print-short {set all [lmap n [numbers] {expr {$n % 1000 / 4.0}}]} {join [lmap x $all {expr {-$x}}]}

row lines/match {set f [openInput access.log]} {
    seek $f 0
    set found 0
    while {[gets $f line] >= 0} {if {[string match {*POST*.html*} $line]} {incr found}}
    set found
}

row format/mixed {set all [numbers]} {
    lmap n $all {format "%016lx %#x %b %*s %c" $n $n $n 12 word [expr {65 + $n % 26}]}
}

proc grid {name} {
    upvar 1 $name grid
    for {set x 0} {$x < 400} {incr x} {for {set y 0} {$y < 400} {incr y} {set grid($x,$y) $x}}
}

row array/fill {} {unset -nocomplain grid; grid grid; array size grid}
row array/find {grid grid} {
    set sum 0
    for {set x 0} {$x < 400} {incr x} {for {set y 0} {$y < 400} {incr y} {incr sum $grid($x,$y)}}
    set sum
}

proc grow {count} {
    set all ""
    for {set n 0} {$n < $count} {incr n} {set all "$all word$n"}
    string length $all
}

row grow/2000-words {} {grow 2000}
row grow/15000-words {} {grow 15000}
