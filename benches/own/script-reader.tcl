# Reads a script of constraints line by line, as a tool's shell does, and runs each command when it is complete.
proc get_ports {names} {return $names}
proc get_pins {names} {return $names}
proc get_clocks {name} {return $name}
proc set_load {load pin} {set ::loads($pin) $load}
proc set_false_path {args} {lappend ::falsePaths([dict get $args -to]) {*}[dict get $args -from]}
proc set_input_delay {args} {
    foreach port [lindex $args end] {set ::delays($port) [lrange $args 0 end-1]}
}

proc main {} {
    set input [openInput constraints.sdc]
    set command ""
    while {[gets $input line] >= 0} {
        append command $line \n
        if {[info complete $command]} {
            namespace eval design $command
            set command ""
        }
    }
    puts [list [array get ::loads] [array get ::falsePaths] [array get ::delays]]
}
main
