# Plays one round of a seeded script, with the fuzzer's bytes in place of its first random choices.
# The target `fast_paths` sources this, and also gives it to a stock tclsh to serve.

# FUZZ_SCRIPTS lists the scripts, from the fast paths' descriptors. Each draws through `below` and prints
# through `show`, and each `repeat` at its top level holds a round that stands alone.

# What each script's interpreter has in place of the procedures that the scripts share.
set harness {
    namespace eval fuzz {variable bodies {} choices {} drawn 0 transcript {}}

    # What follows the last one is not run, since it would only slow the start.
    proc repeat {usual body} {
        if {[llength [lappend ::fuzz::bodies $body]] == $::fuzz::count} {return -code return}
    }

    proc show {args} {
        append ::fuzz::transcript [join $args " | "] \n
    }

    proc below {limit} {
        set choice [lindex $::fuzz::choices [incr ::fuzz::drawn]]
        expr {$choice eq "" || $limit > 256 || $limit < 1 ? int(rand() * $limit) : $choice % int($limit)}
    }

    # Now and then any characters, not only those that the script has thought of.
    proc text_of {pieces most} {
        set is_free [expr {[below 8] == 7}]
        join [lmap _ [lrepeat [below [expr {$most + 1}]] {}] {
            if {$is_free} {format %c [below [pick {128 128 256 65536}]]} else {pick $pieces}
        }] ""
    }

    proc fuzz::play {body bytes} {
        variable choices
        variable drawn 0
        variable transcript {}
        binary scan $bytes cu* choices
        expr {srand([zlib crc32 $bytes])}
        uplevel #0 [lindex $::fuzz::bodies $body]
        encoding convertto {*}[expr {$::tcl9 ? "-profile tcl8" : ""}] utf-8 $transcript
    }

    rename proc define
    define proc {name arguments body} {
        if {$name ni {repeat show below text_of}} {uplevel 1 [list ::define $name $arguments $body]}
    }
}

set root [file dirname [file dirname [file normalize [info script]]]]
foreach script $env(FUZZ_SCRIPTS) {
    set child [interp create]
    $child eval $harness
    set file [open [file join $root $script]]
    set count [regexp -all -line {^repeat } [read $file]]
    close $file
    $child eval [list set fuzz::count $count]
    $child eval [list source -encoding utf-8 [file join $root $script]]
    if {$count == 0 || [$child eval {llength $fuzz::bodies}] != $count} {error "cannot find the rounds of $script"}
    for {set body 0} {$body < $count} {incr body} {lappend rounds [list $child $body]}
}

# An error can name a channel, and that name holds a descriptor. The two sides start with different ones open.
while {[scan [set last_opened [open /dev/null]] file%d] < 64} {}
close $last_opened

load $env(FUZZ_PROCESS_STATE) State
set locales {C C tr_TR.UTF-8 tr_TR.ISO-8859-9}
set modes {nearest nearest nearest nearest down up zero flush}

# The input and the transcript are in hex. The first byte picks the round, and the last the locale and the mode.
proc play {input} {
    set bytes [binary decode hex $input]
    binary scan $bytes cu first
    lassign [lindex $::rounds [expr {$first % [llength $::rounds]}]] child body
    binary scan [string index $bytes end] cu last
    process_state [lindex $::locales [expr {$last % 4}]] [lindex $::modes [expr {$last / 4 % 8}]]
    try {
        binary encode hex [$child eval [list fuzz::play $body $bytes]]
    } finally {
        process_state C nearest
    }
}

if {[info exists argv]} {
    fconfigure stdout -buffering line
    puts ready
    while {[gets stdin input] >= 0} {puts [play $input]}
}
