# Errors and return options that carry awkward values, and names made of them.

source [file join [file dirname [info script]] ../support/cases.tcl]

# 8.6.9 reads past the end of a name that is not ASCII, and its error turns on what lies there.
proc value::parameters {} {
    if {[info patchlevel] eq "8.6.9"} {regsub -all {[^\x01-\x7f]|\\[ux]} [elements] e} else {elements}
}

cases 300 {
    error $text
    error $word $text $elements
    throw $elements $text
    return -code error -errorcode $elements $text
    catch {return -level 0 -options $pairs $text} result options; list $result $options
    try {throw [list X $word] $text} trap [list X $word2] {message options} {dict get $options -errorcode}
    catch {llength $text}; lappend ::errorCode
    set $text
    set "local $text" $word; info locals local*
    "no such $text" $word
    string "no $word" $text
    lsort -$word $elements
    apply [list $parameters {info locals}] $word
    namespace tail $text
    file split [file join x$text x$word]
    file extension x$text
    package vcompare $number $number2
}
