# Times one row of a file of rows.
# usage: tclsh worker.tcl FILE ROW ?SECONDS?   (with SECONDS it repeats for that long, as for a profiler)
source [file join [file dirname [info script]] common.tcl]
source [file join [file dirname [info script]] serving.tcl]
lassign $argv file chosen seconds

proc row {name setup body} {
    if {$name eq $::chosen} {set ::scripts [list $setup $body]}
}

source -encoding utf-8 $file
serve {*}$scripts
