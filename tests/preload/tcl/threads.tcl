# Threads that work on lists at once, hand values to each other, and end.

package require Thread
if {$argv eq "--find-package"} exit

set common [file join [file dirname [info script]] ../../../ctests/support/common.tcl]
source $common

repeat 3 {
    set workers [lmap _ {1 2 3 4} {thread::create -joinable}]
    foreach worker $workers {
        thread::send $worker [list source $common]
        thread::send -async $worker [list apply {{seed input} {
            expr {srand($seed)}
            repeat 60 {
                set input [lrange "[random_list] [lreverse $input]" 0 20]
                tsv::lappend shared $seed $input
            }
            list $seed $input
        }} [incr seed] [random_list]] answers($worker)
    }
    while {[array size answers] < [llength $workers]} {
        vwait answers
    }
    foreach worker $workers {
        thread::release $worker
        thread::join $worker
        # The shared values outlive the thread that made them.
        set history [tsv::pop shared [lindex $answers($worker) 0]]
        show $answers($worker) [checksum $history]
    }
    unset answers
}
