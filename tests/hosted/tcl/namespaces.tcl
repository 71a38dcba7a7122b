# Names with qualifiers of every shape, for each command that looks one up.
source [file join [file dirname [info script]] values.tcl]

# `ab` and `bY` have the same hash.
set parts [list a b ab bY c : a: :a "" \u00e9 \0 x(1) "a b"]

proc name {} {
    set name [pick {"" "" "" :: :: ::: :}]
    foreach _ [lrepeat [below 4] {}] {append name [pick $::parts] [pick {:: :: :: ::: ::::}]}
    append name [pick $::parts]
}

repeat 150 {
    set child [interp create -safe]
    if {[below 4] == 0} {$child eval {for {set i 0} {$i < 60} {incr i} {namespace eval n$i {}; namespace eval a::n$i {}}}}
    foreach _ [lrepeat 60 {}] {
        set name [name]
        set script [pick [list \
            [list namespace eval $name {}] [list namespace eval $name {}] [list namespace eval $name {variable a 1; proc b {} {namespace current}}] \
            [list set $name [below 99]] [list set $name] [list unset $name] [list info exists $name] [list variable $name] \
            [list upvar #0 $name link] [list namespace upvar $name a other] [list namespace which -variable $name] \
            [list apply [list {} "[list global $name]; info locals; info vars"]] [list array set $name {k v}] \
            [list proc $name {} {namespace current}] [list $name] [list rename $name [name]] [list namespace which $name] \
            [list namespace origin $name] [list info commands $name*] [list info vars $name*] [list info procs $name] \
            [list namespace exists $name] [list namespace path [list $name]] [list namespace export *] [list namespace import $name] \
            [list namespace delete a$name] [list coroutine $name apply {{} yield}] [list interp alias {} $name {} list]]]
        if {[below 2]} {set script [list namespace eval [pick {a b a::b ab c::a}] $script]}
        # The namespace is then in use, but dying.
        if {[below 20] == 0} {set script [list namespace eval a "namespace delete ::a; $script"]}
        show $script [catch {$child eval $script} result] $result
    }
    interp delete $child
}
