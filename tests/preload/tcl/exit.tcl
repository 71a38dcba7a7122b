# Values are parsed, formatted and freed while Tcl shuts down. The argument is the file of the
# sample extension.

source [file join [file dirname [info script]] ../../../ctests/support/common.tcl]
load [lindex $argv 0] Sample

repeat 20 {
    lappend alive [random_list] [dict create k [random_list]]
    sample::at_exit [random_list 2]
    sample::at_exit "[random_list] "
}
interp create child
child eval [list set copy $alive]
show [llength $alive]
exit 0
