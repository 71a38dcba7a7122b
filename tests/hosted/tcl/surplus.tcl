# Makes and drops values that overflow the host's free lists, in an order that scatters them.
source [file join [file dirname [info script]] values.tcl]

proc large_value {} {
    set count [pick {10 10 700 1300}]
    set longest [pick {1 40 200 12000}]
    set pieces [lmap _ [lrepeat [expr {$longest > 200 ? 40 : $count}] {}] {string repeat [incr n] [expr {$n * 7919 % $longest / 2}]}]
    switch [below 5] {
        0 {lsort $pieces}
        1 {split [join $pieces ,] ,}
        2 {lmap piece $pieces {list $piece [incr n]}}
        3 {dict create {*}[lmap _ [concat $pieces $pieces] {incr n 7919}]}
        4 {lsort -integer [lmap _ $pieces {expr {[incr n] * 7919 % 10007}}]}
    }
}

repeat 200 {
    foreach _ [lrepeat [below 3] {}] {set kept([below 4]) [large_value]}
    if {[below 6] == 0} {array set scratch [lrepeat 2 [large_value]]} else {unset -nocomplain scratch}
    show [lmap key [lsort [array names kept]] {checksum $kept($key)}]
    if {[below 2]} {unset -nocomplain kept}
}

# Enough at once that they are sorted before they are used again.
foreach prime {7919 104729} {
    set large [lsort [lmap _ [lrepeat 40000 {}] {list [expr {[incr n] * $prime % 100003}] x$n}]]
    show [checksum $large]
    unset large
}
