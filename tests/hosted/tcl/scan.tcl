source [file join [file dirname [info script]] values.tcl]

proc digits {} {string cat [below 10] [text_of {0 0 1 5 7 8 9} [pick {0 2 2 4 9 18}]]}

proc exponent {} {string cat [pick {e e E}] [pick {"" - - +}] [pick {"" "" 0 00}] [below [pick {10 26 40 400}]]}

# A piece of a template, and input that as a rule matches it.
proc piece {} {
    set start %[pick {"" "" "" "" "" "" *}][pick {"" "" "" "" "" "" 1 2 5 02}]
    set sign [pick {"" "" "" - +}]
    switch [below 14] {
        0 - 1 {list ${start}d $sign[digits]}
        2 {list ${start}x $sign[text_of {0 1 9 a F} [pick {2 4 9 18}]]}
        3 - 4 {list $start[pick {f f e g}] $sign[digits][pick [list "" . .[digits] .[digits] [exponent] .[digits][exponent] .5E-1]]}
        5 - 6 {list ${start}s [string cat w [text_of {a b 1 , %} 5]]}
        7 {list ${start}c [pick {a " " 0 \x7f \x1c}]}
        8 - 9 {list $start\[[pick {a-c ^, ^,: 0-9a ab ^a-z {^ } a-a ^^ %}]\] [text_of {a b c 1} 5]}
        10 {list [pick {" " \t "  " \n}] [text_of {" " \t \n \r \v \f} 2]}
        11 {list %% %}
        default {lrepeat 2 [pick {, : took x _ .}]}
    }
}

proc odd_template {} {
    pick [list % %0d %ld %lld %hd %i %o %u %b %n %1\$d %y %\[ {%[]} {%[]a]} {%[^]} {%[^]a]} {%[a-]} {%[-a]} {%[c-a]} \
        {%[a-c-e]} "%\[\u00e9\]" %99999d \u00e9 \u00a0 \0 \x1c [malformed]]
}

proc odd_input {} {
    pick [list "" " " - + . .5 0x1f 0b1 0o7 0d9 1_000 _1 Inf nan in 1e 1e+ 1e- 1.e1 1e1e1 1e1_0 1e_1 1e1.5 0e5 0.0e5 08e1 -0.0e1 -0 -0.0 08 09.5 , z \u00e9 \u00a0 \u2003 \0 \x1c \
        \x85 2147483647 2147483648 -2147483648 [malformed]]
}

proc note {name _ operation} {
    lappend ::writes $name
    if {$name eq "::refusing"} {error refused}
}
array set an_array {}
trace add variable watched write note
trace add variable refusing write note

repeat 4000 {
    lassign {} template input writes
    set count 0
    foreach _ [lrepeat [pick {0 1 1 2 2 3 4 7}] {}] {
        lassign [piece] wanted given
        if {[below 25] == 0} {set wanted [odd_template]}
        if {[below 12] == 0} {set given [odd_input]}
        set gap [pick {"" " " " " ,}]
        append template $wanted $gap
        append input $given $gap
        incr count [regexp {^%[^%*]} $wanted]
    }
    if {[below 10] == 0} {set input [string range $input 0 [below 12]]}
    unset -nocomplain a b c
    set names [several [pick [list 0 0 $count $count $count $count [below 3]]] {
        disguised [pick {::a ::a ::b ::b ::c ::c ::an_array(1) ::watched ::watched ::an_array ::refusing ::no::such}]
    }]
    if {[below 40] == 0} {observe scan $input} else {observe scan [disguised $input] [disguised $template] {*}$names}
    show $writes {*}[lmap name {a b c} {if {[info exists $name]} {list [anatomy [set $name]] [set $name]}}]
}
