# Dicts and arrays, whose order a script can see.

source [file join [file dirname [info script]] ../support/cases.tcl]

cases 300 {
    dict create $word $text $word2 $text2
    dict create {*}$pairs
    dict size $text
    dict get $pairs
    dict get $pairs $word
    dict get $pairs $word $word2
    dict exists $pairs $word $word2
    dict keys $pairs $pattern
    dict values $pairs $pattern
    dict merge $pairs $pairs2
    dict remove $pairs $word $word2
    dict replace $pairs $word $text
    dict filter $pairs key $pattern
    dict filter $pairs script {key item} {expr {$key < $item}}
    dict map {key item} $pairs {list $item $key}
    dict for {key item} $pairs {lappend all $item $key}; lappend all
    dict set pairs $word $text; llength $pairs; list $pairs
    dict set pairs $word $word2 $text; list $pairs
    dict unset pairs $word; list $pairs
    dict append pairs $word $text $text2; list $pairs
    dict lappend pairs $word $text; list $pairs
    dict incr pairs $word $integer; list $pairs
    dict update pairs $word item {append item $text}; list $pairs
    dict info $pairs
    lappend pairs $word $text; dict size $pairs; lrange $pairs 0 end
    array set table $pairs; array get table
    array set table $pairs; array names table $pattern
    array set table $pairs; array names table -regexp $expression
    array set table $pairs; array unset table $pattern; array get table
    array set table $pairs; set table($word)
    foreach key $elements {lappend table($key) $key}; list [array get table] [array statistics table]
    set table($text) $word; set table($emoji) $word; array get table
}
