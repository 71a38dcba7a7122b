# What is new in Tcl 9: its commands, and the abstract lists of `lseq` in the commands on lists.

source [file join [file dirname [info script]] ../../support/cases.tcl]

value::choice size {0 1 2 5 -3 2.5 150}
value::choice profile {strict tcl8 replace}
value::choice charset {utf-8 utf-16le utf-32be cesu-8 iso8859-1 ascii}

cases 150 {
    ledit elements $index $index2 $word {*}$elements2
    list [lpop elements $index] $elements
    lremove $elements $index $index2
    lsearch -stride 2 -all -inline $pairs $pattern
    string insert $text $index $emoji
    string is dict -failindex at $text
    string toupper $emoji\U10428
    dict getdef $pairs $word $text
    array default set table $text; append table($word) x; array get table
    regsub -all -command {\w+} $text {string totitle}
    format {%p %zd %#d %a %c} $integer $integer2 $count $real $integer3
    encoding convertto -profile $profile $charset $text
    encoding convertfrom -profile $profile $charset $bytes
    list [encoding convertfrom -failindex at utf-8 $bytes] $at
    lseq $size
    list [lseq $size] [llength [lseq $size $size2]] [lindex [lseq 9] [expr {abs($count)}]]
    lrange [lseq $size] $index $index2
    set series [lseq $size]; lappend series $text; list $series
    set series [lseq $size]; lset series $index $word; list $series
    linsert [lseq $size] $index $word
    lreplace [lseq $size] $index $index2 {*}[lseq $size2]
    lsort -decreasing [lreverse [lseq $size]]
    concat [lseq $size] $elements [lseq $size2]
    join [lseq $size] $word
    dict merge [lseq $size] $pairs
    append text [lseq $size]; string length [lseq $size2]
    expr {$count in [lseq $size] ? [lseq $size2] + 1 : 0}
    lindex [lseq 5000000000] 4000000000+$count
}
