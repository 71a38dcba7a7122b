# The strings of integers of every length.

source [file join [file dirname [info script]] ../../../ctests/support/common.tcl]

foreach {base most} {2 63 10 18} {
    for {set power 0} {$power <= $most} {incr power} {
        foreach offset [list -1 0 1 [below 1000000]] {
            set value [expr {$base ** $power + $offset}]
            show $value [expr {-$value}] [string length [expr {$value / 3}]]
        }
    }
}

repeat 500 {
    set value [expr {[pick {1 -1}] * ([below 256] << [below 64] | [below 256] << [below 56] | [below 256])}]
    show $value
}
