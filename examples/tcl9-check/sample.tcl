# Runs on Tcl 8.6, but not on Tcl 9.
array set delay {clk(0) 2 {"café"} 5}
set "bus{0" 1

proc report {} {
    global delay
    puts "Résumé: $delay(clk(0\)) and [expr {$delay("café") * \
        2}]"
    puts $delay(clk\(0\))
}

puts ${bus{0}_out}
report
