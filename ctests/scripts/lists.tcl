# The commands on lists.

source [file join [file dirname [info script]] ../support/cases.tcl]

value::choice order {-ascii -dictionary -integer -real -nocase -decreasing -unique -indices}
value::choice search {-exact -glob -regexp -all -inline -not -nocase -sorted -integer}

cases 300 {
    list $text $word $text2
    list $word [list $word2 [list $text]]
    list {*}$elements $word {*}$elements2
    llength $text
    llength $elements
    lindex $elements $index
    lindex $elements $index $index2
    lindex $elements [list $index $count]
    lrange $elements $index $index2
    linsert $elements $index $word $text
    lreplace $elements $index $index2
    lreplace $elements $index $index2 $word {*}$elements2
    lappend elements $text; set elements "$elements"
    lappend elements {*}$elements
    lset elements $index $word; list $elements
    lset elements $index $count $text; list $elements
    lreverse $elements
    lrepeat $count $word $text
    list [lassign $elements first second] $first $second
    lmap {first second} $elements third $elements2 {list $third $second $first}
    foreach item $elements {append all <$item>}; append all
    lsort $elements
    lsort $order $order2 $elements
    lsort $order $numbers
    lsort -index $count $elements
    lsort -stride 2 -index 1 $order $pairs
    lsort -command {string compare} $elements
    lsearch $elements $pattern
    lsearch $search $search2 $elements $word
    lsearch -all -inline -start $index [list x {*}$elements] $pattern
    lsearch -exact -index 0 $elements $word
    concat $text $text2
    concat $elements $word $elements2
    concat [list $word] [list $word2]
    concat [lrange $elements 0 end] [list $word $text]
    join $elements
    join $elements $word
    split $text
    split $text {}
    split $text $word
    split $text $text2
    expr {$word in $elements}
    eval list $word [list $word2 $text]
    eval [linsert $elements 0 list]
    list [string is list -failindex at $elements] [lappend at]
    apply {{first {second 2} args} {list $args $second $first}} {*}$elements
    list $emoji [list $emoji2]
    lrange $emoji 0 end
    split $emoji {}
    join [list $emoji $emoji2] $emoji3
    concat $emoji $emoji2
}
