# Runs random commands on a few variables, whose values so pass through every type. Shows each
# outcome, and what became of the operands' representations.

source [file join [file dirname [info script]] ../support/common.tcl]

# A line is a command on the variables `a` and `b` and the indexes `i` and `j`.
set commands [split [string trim {
    random_text
    random_text
    random_list
    random_list
    random_list 2
    list $a $b
    llength $a
    lindex $a $i
    lindex $a $i $j
    lrange $a $i $j
    lappend a $b
    lappend a {*}$b
    linsert $a $i $b
    lreplace $a $i $j $b
    lreplace $a $i $j
    lset a $i $b
    lset a $i 0 $b
    lreverse $a
    lrepeat 3 $a
    lsort $a
    lsort -dictionary -unique $a
    lsort -nocase -decreasing $a
    lsearch -all $a $b
    lsearch -exact -nocase $a [lindex $b 0]
    lassign $a first second
    lmap {x y} $a {list $y $x}
    concat $a $b
    join $a $b
    split $a
    split $a {}
    split $a $b
    append a $b
    append a $b \u20ac $a
    set a "$a $b"
    set a $b
    string length $a
    if {!$::tcl9} {string bytelength $a}
    string index $a $i
    string range $a $i $j
    string replace $a $i $j $b
    string reverse $a
    string repeat $a 2
    string cat $a $b
    string first [string index $b 0] $a
    string last [string index $b 0] $a
    string compare $a $b
    string compare -nocase -length 3 $a $b
    string equal $a $b
    string match *[string range $b 0 2]* $a
    string match -nocase [string range $b 0 2]* $a
    string map [lrange $b 0 1] $a
    string map -nocase {a \u00e9 \u00e9 {}} $a
    string toupper $a
    string tolower $a $i $j
    string totitle $a
    string trim $a
    string trimright $a $b
    string wordstart $a $i
    string wordend $a $i
    string is list -failindex i $a
    string is alpha $a
    format {%5.3s|%-4s|%s} $a $b $a
    scan $a {%c%2s%[a-z]}
    regexp -all -inline -indices {\w+} $a
    regsub -all {[\s\u00e9]} $a {<&>}
    subst -nocommands -novariables $a
    binary format a*c $a 200
    binary encode hex $a
    binary scan $a a2a* first a
    encoding convertto utf-8 $a
    encoding convertfrom utf-8 [encoding convertto utf-8 $a]
    dict create $a $b k $a
    dict create {*}$a
    dict size $a
    dict get $a [lindex $a 0]
    dict set a $b $i
    dict lappend a k $b
    dict append a k $b
    dict unset a [lindex $a 0]
    dict merge $a $b
    dict keys $a
    array set table $a; lsort -stride 2 [array get table]
    eval list $a
    eval [list list $a $b]
    eval [linsert $a 0 list]
    list {*}$a {*}$b
    apply {{first args} {list $args $first [info level 0]}} {*}$a
    info complete $a
    expr {$a in $b}
    expr {$a < $b}
    incr a
    expr {[string length $a] / 4.0}
    switch -glob -- $a {a* {list 1} {*[ ]*} {list 2} default {list 3}}
    file split [file join x$a x$b]
    error $a $b [list TEST $a]
    try {throw [list X $a] $b} trap X {message options} {dict get $options -errorcode}
    return -level 0 -options [list -custom $a] $b
}] \n]

# Each command runs compiled, and with its name hidden from the compiler.
foreach command $commands {
    set command [string trim $command]
    foreach body [list $command [regsub {^\w+} $command {[format %s &]}]] {
        lappend lambdas [list {first_name second_name i j} \
            "upvar #0 \$first_name a \$second_name b; $body"]
    }
}

set indexes {-1 0 0 1 1 2 3 5 end end-1 end+1}
set names {v0 v1 v2 v3}
foreach name $names {
    set $name [random_list]
}

repeat 8000 {
    set lambda [pick $lambdas]
    set arguments [list [pick $names] [pick $names] [pick $indexes] [pick $indexes]]
    show [lindex [split [lindex $lambda 1] {;}] 1] $arguments
    if {[catch {apply $lambda {*}$arguments} result options]} {
        show error $result [dict get $options -errorcode] [dict get $options -errorinfo]
    } else {
        show [representation result]
        # A value that is shown gains a string, so some go on without one.
        if {[below 2]} {
            show $result
        }
        set [pick $names] $result
    }
    foreach name [lrange $arguments 0 1] {
        show $name [representation $name]
    }
    # Keeps the values from growing without bound, and from dwindling to numbers.
    if {[below 3] == 0} {
        set name [pick $names]
        show retired [set $name]
        set $name [[pick {random_text random_list}]]
    }
}
