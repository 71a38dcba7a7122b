# Something to try `tclval compare` on. It makes up a timing report, reads it, and prints the worst paths.
expr {srand(1)}
for {set path 0} {$path < 50000} {incr path} {
    append report [format "block%d/reg\[%d\] slack %.3f\n" [expr {$path % 2000}] $path [expr {rand() * 10 - 1}]]
}

foreach line [split $report \n] {
    if {[regexp {^(\w+)/(\S+) slack (\S+)$} $line -> block pin slack]} {
        lappend paths($block) [list $pin $slack]
    }
}

proc by_slack {one other} {
    expr {([lindex $one 1] > [lindex $other 1]) - ([lindex $one 1] < [lindex $other 1])}
}
foreach block [lsort -dictionary [array names paths]] {
    puts "$block: [join [lindex [lsort -command by_slack $paths($block)] 0]]"
}
