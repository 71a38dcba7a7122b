# Summarises a web server's log with regular expressions.
proc main {} {
    set input [openInput access.log]
    while {[gets $input line] >= 0} {
        if {![regexp {^(\S+) \S+ \S+ \[([^\]]+)\] "(\w+) (\S+) [^"]*" (\d+) (\d+)} $line \
                -> client when method path status size]} {
            error "cannot read $line"
        }
        if {[regexp {\.(png|css)$} $path]} continue
        regsub {\?.*} $path "" page
        dict incr report(pages) $page
        dict incr report(bytes) $client $size
        dict incr report(hours) [join [lrange [split $when :] 0 1] " "]
        if {$status >= 400} {puts "$status $method $page"}
    }
    foreach table {pages bytes hours} {
        foreach {key total} [lrange [lsort -stride 2 -index 1 -integer -decreasing $report($table)] 0 39] {
            puts [format "%-6s %-30s %d" $table $key $total]
        }
    }
}
main
