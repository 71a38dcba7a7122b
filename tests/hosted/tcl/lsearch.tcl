source [file join [file dirname [info script]] values.tcl]

proc name {kind} {
    switch $kind {
        short {text_of {a b l A 1} 3}
        long {string cat [pick {{} top/ top/core/net_ top/core/net_}] [text_of {a b l} 2] [pick {{} _q _of_a_name_that_is_longer_than_most}]}
        wide {text_of {a k K \u212a \u00e9 \u00c9 \0 \ud83d\ude00 * \\} 2}
        malformed {string cat [text_of {a l} 1] [malformed]}
    }
}

proc pattern {kind} {
    set name [name $kind]
    set cut [below [expr {[string length $name] + 1}]]
    set start [string range $name 0 $cut-1]
    set end [string range $name $cut end]
    pick [list $name $name $name $start* $start* *$end *$end* **$end* $start*$end $start?* $start\[a-l\]* $start\\$end $start\[ *]
}

# These words are used again, as those of a procedure are, and so come to have the host's types.
set modes {{} {} -exact -exact -exact -glob {-exact -ascii} {-glob -exact} {-exact -glob} {-exact -nocase} -nocase}
set outcomes {{} {} -all -inline {-all -inline} -not {-not -all -inline} {-start 3} {-all -start 9} {-inline -start 25} {-start 0}}
set oddities {-regexp -sorted -integer -dictionary -subindices -ex -al -a -inl -no -noc {-st 3} {-sta 3} {-ind 0} -x -start {-start end} {-start -1} {-start 010} {-index end} {-index {0 0}}}

repeat 700 {
    set kind [pick {short short long long wide malformed}]
    set count [pick {0 3 24 24 25 26 27 40}]
    set options [list {*}[pick $modes] {*}[pick $outcomes]]
    if {[below 4]} {
        set values [several $count {disguised [name $kind]}]
    } else {
        set values [several $count {
            set row [several [expr {[below 100] ? 2 : 1}] {disguised [name $kind]}]
            if {[below 150]} {pick [list $row "$row "]} else {pick [list \{ [disguised $row]]}
        }]
        lappend options {*}[pick {{-index 0} {-index 1}}]
    }
    set pattern [disguised [expr {"-exact" in $options ? [name $kind] : [pattern $kind]}]]
    switch [below 30] {
        0 - 1 {lappend options {*}[pick $oddities]}
        2 {lappend options -start [expr {[below 12] - 1}]}
        3 {set options [lmap option $options {disguised $option}]}
        4 - 5 - 6 {set values [disguised $values]}
        7 {set values "$values \{"}
        8 {set pattern $values}
        9 {set pattern [lindex $values end]}
    }
    # Tcl 9 would read before the start of an empty list.
    if {!($tcl9 && $count == 0 && "-1" in $options)} {
        observe lsearch {*}$options $values $pattern
    }
}

# One value as an option, a row, a key and the pattern.
set one [string range 11 1 end]
observe lsearch -all -index $one -start $one [lrepeat 30 [list 2 $one]] $one
observe lsearch -exact -index 0 [concat {*}[lrepeat 15 [list $one [list $one]]]] [list $one]
observe lsearch
observe lsearch $one
if {[info commands lseq] ne ""} {
    observe lsearch -exact [lseq 40] 7
    observe lsearch -index 1 [several 30 {lseq [below 9] 20}] 5
}

# Hosts before 8.6.13 make a list of an empty string only if it has no text yet.
observe lsearch -all [empty_without_text string] a

# The start is not read if the list is faulty.
observe lsearch -start [string cat 2 5] [string cat " " \{] *
