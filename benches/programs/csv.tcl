# Reads orders, totals them by department, and writes them out again with a column more.
package require csv

proc main {} {
    set input [openInput orders.csv]
    while {[gets $input line] >= 0} {
        set fields [csv::split $line]
        lassign $fields id customer department count price
        set amount [expr {$count * $price}]
        dict lappend amounts $department $amount
        puts [csv::join [linsert $fields end [format %.2f $amount]]]
    }
    dict for {department all} $amounts {
        puts [csv::join [list $department [llength $all] [tcl::mathop::+ {*}$all]]]
    }
}
main
