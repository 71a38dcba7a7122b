# A long session in a design tool: each report collects the cells of a netlist, sorts them, and drops them again.
proc report {lines field} {
    foreach line $lines {
        # A tool makes its answers anew for each question.
        set cell [string cat $line " "]
        lappend cells [list [dict get $cell name] [dict get $cell type] [dict get $cell $field]]
    }
    foreach cell [lsort -real -index 2 $cells] {
        lassign $cell name type value
        set ranks($name) [incr rank]
        dict lappend byType $type $name
    }
    dict for {type names} $byType {puts "$field $type [llength $names] $ranks([lindex $names end])"}
}

set lines [inputLines cells.txt]
foreach field {slack area slack area slack area} {report $lines $field}
