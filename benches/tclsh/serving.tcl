# Serves measure.py as c/main.c does: reads a count of rounds, and answers with their time. If $seconds is not empty,
# it repeats for that long instead.
load [file join $env(BENCH_BUILD) [info tclversion] extension.so] Bench

# The setup is not timed. Both scripts run in one procedure, and the body's result is the answer.
# Gives the first line that is no count.
proc serve {setup body} {
    unset -nocomplain ::checksum
    apply [list {} [string map [list SETUP $setup BODY $body] {
        SETUP
        while {[string is digit -strict [set _rounds [nextRounds]]]} {
            set _start [cpuNanoseconds]
            for {} {$_rounds > 1} {incr _rounds -1} {BODY}
            set _answer [if 1 {BODY}]
            report [expr {[cpuNanoseconds] - $_start}] $_answer
            unset _answer
        }
        set _rounds
    }]]
}

proc nextRounds {} {
    if {$::seconds eq ""} {gets stdin} elseif {[cpuNanoseconds] < $::seconds * 1e9} {return 10}
}

# The last answer is not the one that counts: a row may change its variables, and rounds vary in number.
proc report {nanoseconds answer} {
    if {$::seconds ne ""} return
    if {![info exists ::checksum]} {
        set ::checksum [zlib crc32 [encoding convertto utf-8 $answer]]
    }
    puts "$nanoseconds 1 $::checksum"
    flush stdout
}
