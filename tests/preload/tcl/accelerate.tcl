# Makes values, tables, patterns and commands with the host alone, and goes on with them under tclval.
proc work {} {
    global counts names
    for {set i 0} {$i < 300} {incr i} {
        lappend names "n[expr {$i * 7919 % 301}] \u00e9"
        incr counts([lindex $names end])
        dict lappend ::groups [expr {$i % 7}] [regsub {n(\d+)} [lindex $names end] {\1}]
    }
    set sorted [split $names]
    list [array get counts] $::groups $sorted [lsort $names ,] [encoding convertto utf-8 $names]
}

# Each of these two has the other's name.
rename lsort swapped
rename split lsort
rename swapped split

set stock [interp create]
foreach setup {{rename lsort swapped} {rename split lsort} {rename swapped split}} {
    $stock eval $setup
}
$stock eval [list proc work {} [info body work]]
set expected [$stock eval {work; work}]
work

load $library Tclval
proc from_a_call {} {
    apply {{} {tclval::accelerate}}
}
set status [from_a_call]
puts [list [expr {[work] eq $expected}] [expr {[$stock eval {unset counts names groups; work; work}] eq $expected}]]
puts "inactive: [dict get $status inactive]"
puts [expr {[tclval::accelerate] eq $status}]

# libtcl would recurse once for each level, and overflow the stack.
set nest {set deep {}; for {set i 0} {$i < 200000} {incr i} {set deep [list a $deep]}; string length $deep}
puts [list [eval $nest] [[interp create] eval $nest]]
