# Random patterns against random texts, through every command that matches.
source [file join [file dirname [info script]] ../../../ctests/support/common.tcl]

proc atom {depth} {
    switch [below [expr {$depth > 0 ? 12 : 7}]] {
        0 - 1 - 2 - 3 {pick {a a a b b c A " " , \u00e9}}
        4 - 5 {pick {. . {[ab]} {[^a]} {[a-c]} {[^,\n]} \\w \\W \\s \\S \\d {[[:upper:]]} \\n \\u65e5 \\0 ab}}
        6 {pick {() (?:) \\ud83d {[\u0100-\uffff]} a b}}
        7 - 8 - 9 - 10 {return ([pattern [expr {$depth - 1}]])}
        11 {return (?:[pattern [expr {$depth - 1}]])}
    }
}

proc piece {depth} {
    if {[below 12] == 0} {return [pick {^ ^ $ $ \\m \\M \\y \\Y \\A \\Z}]}
    if {[below 150] == 0} {return [pick {(?=a) (?!b) \\1 ( ** \\q}]}
    set quantifier [pick {"" "" "" "" "" "" * * + + ? ? {{2}} {{0,2}} {{1,3}} {{2,}} {{0}} {{1,1}}}]
    return [atom $depth]$quantifier[expr {$quantifier ne "" && [below 5] == 0 ? "?" : ""}]
}

proc pattern {depth} {
    join [lmap _ [lrepeat [pick {1 1 1 1 2 2 3}] {}] {
        join [lmap _ [lrepeat [pick {0 1 1 1 2 2 2 3 3 4}] {}] {piece $depth}] ""
    }] |
}

proc subject {} {
    set letters [pick {{a b} {a a b c} {a b c A B " " , \n 1} {a b \u00e9 \u00c9 \u65e5 \0 \ud83d\ude00 \U1F600 " "}}]
    set text [join [lmap _ [lrepeat [below [pick {3 6 10 40}]] {}] {pick $letters}] ""]
    switch [below 10] {
        0 {string range "$text " 0 end-1}
        1 {split $text ""}
        2 {encoding convertto utf-8 [regsub -all {[^\0-\u7fff]} $text ""]}
        default {return $text}
    }
}

proc exercise {pattern options} {
    set text [subject]
    set one [set two unset]
    attempt [pick {
        {regexp {*}$options -inline -indices -- $pattern $text}
        {regexp {*}$options -inline -indices -- $pattern $text}
        {regexp {*}$options -inline -indices -all -- $pattern $text}
        {regexp {*}$options -inline -indices -start [below 8] -- $pattern $text}
        {regexp {*}$options -all -- $pattern $text}
        {regexp {*}$options -- $pattern $text}
        {list [regexp {*}$options -- $pattern $text one] $one}
        {list [regexp {*}$options -- $pattern $text one two] $one $two}
        {regsub {*}$options -all -- $pattern $text {<&|\1|\2>}}
        {regsub {*}$options -start [below 4] -- $pattern $text {\1}}
        {lsearch -all -regexp [list $text [subject] [subject]] $pattern}
        {switch -regexp -indexvar one -matchvar two -- $text $pattern {list $one $two}}
        {apply {{pattern text} {regexp $pattern $text}} $pattern $text}
    }]
    show [representation text]
}

repeat 500 {
    set pattern [expr {[below 20] ? "" : [pick {(?i) (?n) (?w) (?p) (?e) (?b) (?q) (?x) ***=}]}][pattern [below 3]]
    set options [pick {{} {} {} {} -nocase -line -linestop -lineanchor -expanded}]
    show $pattern $options
    for {set uses 0} {$uses < 12} {incr uses} {exercise $pattern $options}
}

# A value that is both the pattern and the text.
foreach both {a+ (a|b)* {x[yz]}} {attempt {regexp -inline $both $both}}

# The same, when the text is all that still holds the compiled pattern: Tcl keeps the last 30. Converting the
# text then frees the pattern, and what the host reads there decides the outcome.
set both [string cat a+ b]
lsearch -regexp aab $both
for {set other 0} {$other < 30} {incr other} {regexp "x+$other" y}
show [catch {lsearch -regexp [list $both] $both}]

# A pattern with more states than are kept, before and after it outgrows them.
set explosive {(a|b)*a([ab]{16})c}
foreach length {30 100 60000 30} {
    set text [join [lmap _ [lrepeat $length {}] {pick {a b}}] ""]abbbbbbbbbbbbbbbbc
    attempt {regexp $explosive $text}
    attempt {regexp -inline -indices $explosive [string range $text end-40 end]}
}

# Many groups, side by side and one inside another.
foreach count {20 130} {
    attempt {regexp -inline [string repeat (a) $count] [string repeat a 150]}
    attempt {regexp -inline [string repeat ( $count]a+[string repeat ) $count] baab}
}
