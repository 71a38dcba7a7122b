# Prints the process's peak memory in kB, after mapping ten million characters.
set mapped [string map {b c d e} [string repeat aaaaaaaaab 1000000]]
set status [open /proc/self/status]
regexp {VmHWM:\s*(\d+)} [read $status] _ peak
puts $peak
