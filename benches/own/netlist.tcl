# Reports on a netlist that has one cell a line: area by block and by type, fanout, and the worst slacks.
proc main {} {
    set input [openInput cells.txt]
    while {[gets $input cell] >= 0} {
        set name [dict get $cell name]
        set block [join [lrange [split $name /] 0 end-1] /]
        dict lappend areas $block [dict get $cell area]
        incr types([lindex [split [dict get $cell type] _] 0])
        foreach {pin net} [dict get $cell pins] {
            if {$pin ne "Z"} {lappend loads($net) $name/$pin}
        }
        if {[dict get $cell slack] < 0} {lappend failing [list $name [dict get $cell slack]]}
    }
    foreach block [lsort -dictionary [dict keys $areas]] {
        puts [format "%-44s %10.2f" $block [tcl::mathop::+ {*}[dict get $areas $block]]]
    }
    foreach type [lsort [array names types]] {puts [format "%-8s %6d" $type $types($type)]}
    foreach net [lsort [array names loads]] {
        if {[llength $loads($net)] > 2} {puts [list fanout $net $loads($net)]}
    }
    foreach path [lsort -real -index 1 $failing] {puts [format "%-50s %7.3f" {*}$path]}
}
main
