# `regsub -all` of one literal by another, and what comes close to that.
source [file join [file dirname [info script]] values.tcl]

array set table {}
trace add variable refused write {apply {args {error refused}}}
trace add variable watched write {apply {args {show written [llength $::subject]}}}

repeat 1500 {
    set letters [pick {{a b} {a b b b b b b b b " "} {a A - 1 ,} {a \u0161 \u00e9 \0 \ud83d \ude00 \U1F600}}]
    set subject [disguised [expr {[below 12] ? [text_of $letters [pick {2 10 150}]] : [malformed]}]]
    set pattern [disguised [up_to_nul [text_of $letters [pick {1 2 5}]]][pick {{} {} {} {} {} {} {} {} . * \\ ^ $ | ( ) \{ \} \[ \] + ?}]]
    set replacement [disguised [text_of $letters 3][pick {{} {} {} {} {} {} & \\ \\0}]]
    switch [below 30] {
        0 {set pattern $subject}
        1 {set replacement $subject}
        2 {set pattern [string cat a [malformed]]}
    }
    set options [pick {-all -all -all {-all --} {-all --} {} -- {-all -nocase} -al {-all -all} {-all -start 1} {-all -- --}}]
    set names [pick {{} {} changed changed table(key) table refused watched {changed more} missing::changed}]
    set changed unchanged
    observe uplevel #0 [list regsub {*}$options $pattern $subject $replacement {*}$names]
    show [anatomy $changed] $changed [array get table]
}
observe regsub -all
observe regsub -all --
observe regsub -all a b
observe regsub -all a\0 xa X changed
