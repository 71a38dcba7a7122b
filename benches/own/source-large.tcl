# Sources a generated file of 100,000 constraints, into commands that count them as a tool's would store them.
foreach command {set_input_delay set_output_delay set_false_path set_load set_property} {
    proc $command {args} [format {incr ::words(%s) [llength $args]} $command]
}
foreach command {get_ports get_pins get_cells get_clocks} {
    proc $command {names} {return $names}
}
source [inputPath generated.sdc]
puts [lsort -stride 2 [array get words]]
