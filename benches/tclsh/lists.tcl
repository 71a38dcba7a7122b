# Rows on the workloads of c/workloads.c: reading and writing lists, and work that has little to do with them.

proc elements {workload} {
    set source [open |[list [file join $::env(BENCH_BUILD) 8.6 libtcl] print $workload 1]]
    set elements [split [read -nonewline $source] \n]
    close $source
    return $elements
}

# A value that is a list already would not be parsed again, nor would one with a string be formatted again.
proc freshString {text} {return "$text "}
proc freshList {elements} {lreverse $elements}

proc expectRepresentation {pattern value} {
    if {![string match $pattern [tcl::unsupported::representation $value]]} {
        error "the value is not fresh"
    }
}

foreach workload {words pins prose records} {
    row parse/$workload {
        set text [string cat [elements [file tail $::chosen]] " "]
        expectRepresentation "value is a *string with a refcount *" [freshString $text]
    } {llength [freshString $text]}

    row format/$workload {
        set elements [elements [file tail $::chosen]]
        byteLength [freshList $elements]
        expectRepresentation "value is a list *no string representation" [freshList $elements]
    } {byteLength [freshList $elements]}
}

proc step {total word} {expr {$total + [string length $word]}}

row procs/words {set words [elements words]} {
    set total 0
    foreach word $words {set total [step $total $word]}
    set total
}

row dicts/words {set words [elements words]} {
    set counts {}
    foreach word $words {dict incr counts $word}
    set total 0
    foreach word $words {incr total [dict get $counts $word]}
    set total
}

row sorting/words {set words [elements words]} {lsearch -sorted -bisect [lsort $words] m}

row regsub/words {set words [lrange [elements words] 0 1999]} {
    set total 0
    foreach word $words {incr total [regsub -all {[aeiou]+} $word {<&>} marked]}
    set total
}

row interps/words {} {
    set child [interp create]
    set commands [llength [$child eval {info commands}]]
    interp delete $child
    set commands
}

row read/log {} {
    set channel [openInput large.log]
    set bytes [byteLength [read $channel]]
    close $channel
    set bytes
}
