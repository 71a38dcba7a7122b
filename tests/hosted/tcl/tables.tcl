# Arrays, dictionaries and variables: the same entries, in the same order and the same buckets.

source [file join [file dirname [info script]] ../../../ctests/support/common.tcl]

# Many have one hash, or differ in one byte only. Some have no string yet.
proc random_key {} {
    switch [below 7] {
        0 {below 300}
        1 {string cat [below 30] , [below 30]}
        2 {random_text}
        3 {list [below 4] [below 4]}
        4 {join [lmap _ [lrepeat [pick {1 2 2 3 7 8}] {}] {pick {\1 \7 \b \t \x10 \x11 \x7f \x80}}] ""}
        default {
            set padding [string repeat x [below 20]]
            set at [below [expr {[string length $padding] + 1}]]
            string cat [string range $padding 0 $at-1] [pick {aj ba Aj Ba}] [string range $padding $at end]
        }
    }
}

repeat 60 {
    array set array {}
    set dict {}
    set space [namespace eval space {namespace current}]
    for {set step [pick {5 15 60 250 1000}]} {$step > 0} {incr step -1} {
        set key [random_key]
        switch [below 6] {
            0 {
                unset -nocomplain array($key)
                dict unset dict $key
            }
            1 {show [info exists array($key)] [dict exists $dict $key]}
            2 {
                # A copy, and a dictionary that is read from text.
                set dict [dict replace [if {[below 20]} {set dict} else {string cat $dict " "}] $key 0]
                set ${space}::v[below 200] $key
            }
            default {
                incr array($key)
                dict incr dict $key
            }
        }
    }
    show [array get array] [array statistics array]
    show $dict [dict info $dict]
    show [info vars ${space}::*]
    attempt {set array(missing)}
    attempt {dict get $dict missing}
    unset array
    namespace delete $space
}

# Keys that count up, in an array so large that a look-up reads ahead, while its entries come and go.
repeat 2 {
    set prefix [pick {"" node 7,}]
    for {set n [expr {3000 + [below 2] * 9200}]} {$n > 0} {incr n -1} {set large($prefix$n) $n}
    foreach _ {1 2 3 4 5 6} {
        set work [pick {{incr large($key)} {unset -nocomplain large($key)} {incr found [info exists large($key)]}}]
        for {set n [below 4000]; set end [expr {$n + [below 500]}]} {$n < $end} {incr n} {set key $prefix$n; eval $work}
    }
    show [incr found] [checksum [array get large]] [array statistics large]
    unset large
}
