# Runs the whole program that BENCH_PROGRAM names. At its end, the file `status` gets the process's use of memory.
# BENCH_ACCELERATE names a library to switch on from the script, for a Tcl that the preload cannot reach.
if {[info exists env(BENCH_ACCELERATE)] && $env(BENCH_ACCELERATE) ne ""} {
    load $env(BENCH_ACCELERATE) Tclval
    tclval::accelerate
}
# Not by `info script`, which the `source` of OpenSTA does not set.
source [file join [file dirname $env(BENCH_PROGRAM)] ../tclsh/common.tcl]
fconfigure stdout -encoding utf-8 -buffering full

# Not ru_maxrss, which a process inherits from its parent.
proc saveStatus {args} {
    set copy [open status w]
    puts $copy [read [open /proc/self/status]]
    close $copy
}
trace add execution exit enter saveStatus

source $env(BENCH_PROGRAM)
# OpenSTA would not.
flush stdout
exit
