# Runs one whole program, then writes to standard error its peak memory and how much of that is mapped files, in kB.
# usage: tclsh program.tcl PROGRAM
source [file join [file dirname [info script]] common.tcl]
fconfigure stdout -encoding utf-8 -buffering full

source [lindex $argv 0]

# Not ru_maxrss, which a process inherits from its parent.
set status [read [open /proc/self/status]]
puts stderr [lmap field {VmHWM: RssFile:} {scan [string range $status [string first $field $status] end] "$field %d"}]
