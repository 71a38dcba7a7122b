# OpenSTA reads a design and its constraints, times it, and answers a script's questions. This runs in `sta`.
proc main {} {
    read_liberty [inputPath cells.lib]
    read_verilog [inputPath design.v]
    link_design top
    read_sdc [inputPath design.sdc]
    report_checks -group_count 20

    foreach cell [get_cells *] {
        incr uses([get_property $cell ref_name])
    }
    foreach pin [all_registers -data_pins] {
        lappend slacks [list [get_full_name $pin] [get_property $pin max_rise_slack]]
    }
    foreach {type count} [lsort -stride 2 [array get uses]] {puts [format "%-8s %6d" $type $count]}
    foreach slack [lsort -real -index 1 [lsort -index 0 $slacks]] {puts [format "%-30s %8.3f" {*}$slack]}
}

# Its `source` would print an error and go on.
if {[catch main problem]} {
    puts stderr $problem
    exit 1
}
