# Times one row of a file of rows, and serves measure.py as c/main.c does.
# usage: tclsh worker.tcl FILE ROW ?SECONDS?   (with SECONDS it repeats for that long, as for a profiler)
source [file join [file dirname [info script]] common.tcl]
lassign $argv file chosen seconds
load [file join $env(BENCH_BUILD) [info tclversion] extension.so] Bench

# Defines a row. The setup is not timed. Both scripts run in one procedure, and the body's result is the answer.
proc row {name setup body} {
    if {$name ne $::chosen} return
    proc serve {} [string map [list SETUP $setup BODY $body] {
        SETUP
        while {[set _rounds [nextRounds]] > 0} {
            set _start [cpuNanoseconds]
            for {} {$_rounds > 1} {incr _rounds -1} {BODY}
            set _answer [if 1 {BODY}]
            report [expr {[cpuNanoseconds] - $_start}] $_answer
            unset _answer
        }
    }]
}

proc nextRounds {} {
    if {$::seconds ne ""} {
        return [expr {[cpuNanoseconds] < $::seconds * 1e9 ? 10 : 0}]
    }
    expr {[gets stdin rounds] > 0 ? $rounds : 0}
}

# The last answer is not the one that counts: a row may change its variables, and rounds vary in number.
proc report {nanoseconds answer} {
    if {$::seconds ne ""} return
    if {![info exists ::checksum]} {
        set ::checksum [zlib crc32 [encoding convertto utf-8 $answer]]
    }
    puts "$nanoseconds 0 $::checksum"
    flush stdout
}

source -encoding utf-8 $file
serve
