# The strings of doubles: any bits, short decimals, halfway cases, and the neighbours of powers.

source [file join [file dirname [info script]] ../../../ctests/support/common.tcl]

proc from_bits {bits} {
    binary scan [binary format w $bits] q value
    return $value
}

proc neighbour {value steps} {
    binary scan [binary format q $value] w bits
    from_bits [expr {$bits + $steps}]
}

proc bits {count} {
    set bits 0
    foreach _ {1 2 3 4 5 6 7 8} {set bits [expr {$bits << 8 | [below 256]}]}
    expr {$bits >> (64 - $count)}
}

repeat 2000 {
    set power [expr {[pick {1 -1}] * ([below 2] ? [below 25] : [below 154] + [below 154])}]
    set near [expr {[below 5] - 2}]
    show [from_bits [bits 64]] [from_bits [bits 53]] [neighbour 1e$power $near] [neighbour [expr {2.0 ** (3 * $power)}] $near] \
        [expr {-double("[bits [below 58]]e$power")}] [expr {[bits 53] / 2.0 ** [below 12]}] [expr {[bits 53] * 2.0 ** [below 30]}] \
        [neighbour [expr {[bits [below 50]] * 5.0 ** [below 24] + 1}] $near] [expr {[bits 16] / 2.0 ** [below 70]}]
    if {!$tcl9 && [below 10] == 0} {
        set tcl_precision [below 18]
        show [expr {[bits 40] / 7.0}]
        set tcl_precision 0
    }
}
