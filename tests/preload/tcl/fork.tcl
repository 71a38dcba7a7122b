# A child changes and frees the values that it inherits, and the parent's stay as they were. The
# argument is the file of the sample extension.

source [file join [file dirname [info script]] ../../../ctests/support/common.tcl]
load [lindex $argv 0] Sample
fconfigure stdout -buffering line

repeat 5 {
    set inherited [lmap _ [lrepeat 50 {}] {random_list}]
    set status [sample::in_child {
        lappend inherited [random_list]
        show child [lsort "$inherited "]
        unset inherited
        show grandchild [sample::in_child {show [sample::requote [random_list]]}]
    }]
    show parent $status $inherited
}

# The preload is inherited by programs with Tcl and without.
show [exec echo [list a {b c}]]
show [exec [info nameofexecutable] << {puts [lreverse {a {b c}}]} 2>@ stderr]
