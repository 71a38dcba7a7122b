# Reads a service's log line by line, and writes its slow requests and a summary as columns.
proc main {} {
    set input [openInput service.log]
    while {[gets $input line] >= 0} {
        if {[scan $line "%s %d:%d:%f %s %s took %f ms, %d bytes" day hour minute second level task took bytes] != 8} {
            error "cannot read $line"
        }
        set key [format "%s %02d:00 %s" $day $hour $level]
        incr count($key)
        lappend times($key) $took
        if {$level ne "DEBUG"} {
            set rate [expr {$bytes / $took}]
            puts [join [list $day [format %02d:%02d:%06.3f $hour $minute $second] $task [format %.1f $rate] $took] ,]
        }
    }
    foreach key [lsort [array names count]] {
        set mean [expr {[tcl::mathop::+ {*}$times($key)] / $count($key)}]
        puts [format "%-24s %6d %10.3f %10.3f" $key $count($key) $mean [tcl::mathfunc::max {*}$times($key)]]
    }
}
main
