# Passes random values through the extension whose file is the argument.

source [file join [file dirname [info script]] ../../../ctests/support/common.tcl]
load [lindex $argv 0] Sample

attempt {sample::rotate}
repeat 300 {
    set values [list [random_text] [random_list] [dict create k [random_list]]]
    if {$tcl9} {
        lappend values [lseq [below 9]] [lrange [lrepeat 110 [below 9]] 1 end-1]
    }
    foreach value $values {
        attempt {sample::requote [sample::rotate $value]}
        attempt {sample::rotate [sample::rotate "$value x"]}
        if {![catch {sample::rotate $value} rotated]} {
            show [representation rotated] [lappend rotated $value] [representation value]
        }
        set text [sample::describe $value]
        show [representation text] [string index [append text \u20ac] end-1] $text
    }
}
flush stdout
