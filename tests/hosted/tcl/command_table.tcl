# A command with a fast path is renamed, traced, hidden, imported and deleted like any other.
source [file join [file dirname [info script]] values.tcl]

set calls [dict create \
    split [list a,b,,c ,] \
    lsearch [list -exact [several 30 {below 100}] 7] \
    lsort [list -integer [several 30 {below 100}]] \
    ::tcl::string::map [list {a 1 b 2} abcab]]

proc note {args} {show trace {*}$args}

dict for {command arguments} $calls {
    foreach kind {{} -safe} {
        set child [interp create {*}$kind]
        interp alias $child note {} note
        interp alias $child parents {} $command
        set steps [list \
            [list $command {*}$arguments] \
            [list parents {*}$arguments] \
            [list trace add execution $command {enter leave} note] \
            [list trace add command $command {rename delete} note] \
            [list apply [list {} [list $command {*}$arguments]]] \
            [list rename $command moved] \
            [list $command {*}$arguments] \
            [list moved {*}$arguments] \
            moved \
            [list proc $command args {return replaced}] \
            [list apply [list {} [list $command {*}$arguments]]] \
            {string map [list a b c d] abcd} \
            {namespace export moved; namespace eval inner {namespace import ::moved}} \
            [list inner::moved {*}$arguments] \
            [list coroutine once moved {*}$arguments]]
        foreach step $steps {attempt {$child eval $step}}
        attempt {interp hide $child moved}
        attempt {$child eval [list moved {*}$arguments]}
        attempt {interp invokehidden $child moved {*}$arguments}
        attempt {interp expose $child moved}
        attempt {$child eval {list [info cmdcount] [rename moved {}] [info commands moved]}}
        interp delete $child
    }
}

# In several threads at once, with patterns too.
package require Thread
set workers [several 3 {thread::create -joinable}]
foreach worker $workers {
    thread::send -async $worker [list apply {{calls} {
        lmap round [lrepeat 200 {}] {
            set answers [lmap {command arguments} $calls {$command {*}$arguments}]
            regexp -all -inline "(\\d+) (\\d|[incr number])" $answers
        }
    }} $calls] answers($worker)
}
while {[array size answers] < [llength $workers]} {vwait answers}
foreach worker $workers {
    thread::release $worker
    thread::join $worker
    show $answers($worker)
}
