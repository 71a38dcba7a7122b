# Counts the words of a text, and lists them by frequency.
proc main {} {
    set input [openInput prose.txt]
    while {[gets $input line] >= 0} {
        foreach word [split [string tolower $line]] {
            set word [string trim $word ".,;:!?"]
            if {$word ne ""} {incr counts($word)}
        }
    }
    foreach {word count} [lsort -stride 2 -index 1 -integer -decreasing [lsort -stride 2 [array get counts]]] {
        puts [format "%7d %s" $count $word]
    }
}
main
