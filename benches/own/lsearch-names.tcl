# Collects the 5,000 different names in a list, by searching those that it has so far.
proc main {} {
    set seen {}
    foreach name [inputLines names.txt] {
        set place [lsearch -exact $seen $name]
        if {$place < 0} {lappend seen $name} else {puts "$name repeats $place"}
    }
    puts [llength $seen]
}
main
