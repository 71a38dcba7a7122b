# Sources 100,000 commands that each have a `[list ...]`, as a tool writes them for a board.
proc set_property {option properties ports} {incr ::words [llength $properties]}
proc get_ports {names} {return $names}
source [inputPath listed.xdc]
puts $words
