# Runs one whole program, then writes its peak memory in kilobytes to standard error.
# usage: tclsh program.tcl PROGRAM
source [file join [file dirname [info script]] common.tcl]
fconfigure stdout -encoding utf-8 -buffering full

source [lindex $argv 0]

# Not ru_maxrss, which a process inherits from its parent.
set status [read [open /proc/self/status]]
scan [string range $status [string first VmHWM: $status] end] "VmHWM: %d" kilobytes
puts stderr $kilobytes
