# usage: tclsh string_map_peak.tcl, once for each number that is to be compared
# Prints the peak of the process's own data in kB, after mapping ten million characters.
set mapped [string map {b c d e} [string repeat aaaaaaaaab 1000000]]
regexp {VmHWM:\s*(\d+).*RssFile:\s*(\d+)} [read [open /proc/self/status]] _ peak shared
puts [expr {$peak - $shared}]
