# More patterns than the host's cache holds, built anew for each use. A trace that matches the same
# pattern shows whether the two matches share a compiled one.
source [file join [file dirname [info script]] values.tcl]

proc pattern {number} {string cat (\[a-z\]+) $number (.) [expr {$number % 37 == 36 ? "(" : ""}]}

proc use {number} {
    set options [pick {{} {} {} -nocase -line}]
    list [catch {regexp {*}$options -inline [pattern $number] "ab1c AB${number}d xy${number}z"} result] $result
}

proc interrupt {number others args} {
    for {set other 0} {$other < $others} {incr other} {regexp [pattern [expr {$number + $other + 1}]] text}
    regexp [pattern $number] "  q${number}r" _ _ _
}

repeat 25 {
    set count [pick {20 31 40 120 700}]
    set held {}
    foreach _ {1 2 3 4} {
        show [checksum [lmap _ [lrepeat $count {}] {use [expr {[below 4] ? [incr next] % $count : [below $count]}]}]]
        set number [below $count]
        lappend held [pattern $number]
        catch {regexp [lindex $held end] text}
        unset -nocomplain all first second
        trace add variable all write [list apply {{number others args} {catch {interrupt $number $others}}} $number [pick {0 5 28 29 30 31 60}]]
        attempt {regexp -indices [pattern $number] "abcdef${number}ghij" all first second; list $all $first $second}
    }
    unset next
}
