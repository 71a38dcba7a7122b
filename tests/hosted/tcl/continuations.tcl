# The host's record of a script's continuation lines goes with the script, and so does not pass to the
# next object in its place.

source [file join [file dirname [info script]] ../../../ctests/support/common.tcl]

proc line {args} {
    dict get [info frame -1] line
}

# Its argument gets a record, as a word with continuation lines.
proc keep {slot script} {
    set ::kept($slot) [list $script]
}

set kept(0) {}
repeat 3000 {
    set breaks [string repeat " \\\n" [expr {1 + [below 3]}]]
    set slot [below [pick {5 2000}]]
    namespace eval :: "keep $slot {list $breaks \[line\] $breaks \[line\]}"
    set old [pick [array names kept [below 10]]]
    set lines [if {$old ne ""} {eval [lindex $kept($old) 0]}]
    unset -nocomplain kept([below 5])
    foreach fresh [split [string repeat "list      \[line\]      \[line\]|" 3] |] {
        lappend lines [eval $fresh]
    }
    show $lines
}
