# Where groups fall in ambiguous patterns: nested, repeated, greedy and not, on every short text of two letters.
source [file join [file dirname [info script]] values.tcl]

proc piece {depth} {
    if {[below 15] == 0} {return [pick {^ $ \\y \\Y}]}
    set atom [expr {$depth > 0 && [below 2] ? "([pick {{} {} {} ?:}][pattern [incr depth -1]])" : [pick {a a b .}]}]
    return $atom[pick {{} {} {} {} * * + ? ? *? +? ?? {{2}} {{2}?} {{0,2}} {{0,2}?} {{1,2}} {{2,3}?} {{0}}}]
}

proc pattern {depth} {
    join [several [pick {1 1 1 2 2 3}] {join [several [pick {0 1 1 1 2 2 2 3}] {piece $depth}] ""}] |
}

set texts {{}}
for {set i 0} {$i < 31} {incr i} {
    lappend texts [lindex $texts $i]a [lindex $texts $i]b
}

repeat 250 {
    set pattern [pick {{} {} ^}](?:[pattern [pick {1 2 2 3}]])[pick {{} {} $}]
    attempt {list $pattern [lmap text $texts {regexp -inline -indices $pattern $text}]}
}
