# Reads the times in a web server's log with `clock`, and writes them for another time zone, with a date that is due.
proc main {} {
    foreach line [inputLines access.log] {
        set when [string range $line [string first \[ $line]+1 [string first \] $line]-1]
        set seconds [clock scan $when -format "%d/%b/%Y:%H:%M:%S %z" -timezone :UTC]
        set due [clock add $seconds 1 month 3 days -timezone :UTC]
        puts [clock format $seconds -format "%Y-%m-%d %H:%M:%S %a week %V" -timezone :Europe/Berlin]
        puts [clock format $due -timezone :America/New_York]
    }
}
main
