# A little of each kind of work that tclval may take, for tests of who does it.

source [file join [file dirname [info script]] ../../../ctests/support/common.tcl]

repeat 40 {
    set text "[random_list 2] "
    show [lsort $text] [dict create k [lrange $text 1 end]] [string toupper [append text \u20ac]]
    attempt {llength [random_text]}
}
