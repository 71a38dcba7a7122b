# Calls and returns, while traces, limits, coroutines and namespaces come and go.
source [file join [file dirname [info script]] values.tcl]

set prelude {
    rename unknown {}
    set log {}
    proc note {args} {lappend ::log $args; return}
    proc pause {} {if {[info coroutine] ne ""} {yield [info level]}}
    proc count_of {value} {regexp -inline {refcount of \d+} [tcl::unsupported::representation $value]}
    set shared [list a b]
    array set table {k 1}
    namespace eval space {
        variable kept 1
        namespace export *
        namespace ensemble create -map {f ::f g ::g two {::space::pair 1} inner inner}
        proc pair {a b} {list $a $b}
        proc inner {args} {variable kept; variable missing; f {*}$args}
    }
    namespace import space::pair
    interp alias {} aliased {} g 1
    oo::class create Thing {method m {args} {my variable v; set v $args; f {*}$args}}
    Thing create thing
}

proc statement {} {
    pick {
        {set x [list $::shared 1]} {set y $::shared} {unset -nocomplain x y} {set a(1) $::shared} {unset -nocomplain a}
        {global shared} {global nothing} {global nothing; set nothing 1; unset nothing} {variable ::space::kept}
        {upvar 1 x up} {upvar 1 x up; set up $::shared} {upvar 1 a(2) element} {upvar #0 table(k) k} {upvar #0 table(new) new}
        {upvar #0 table(k) k; unset -nocomplain ::table} {upvar 0 x same} {set [string cat dyn amic] 1; upvar 0 [string cat dyn amic] z}
        {upvar #0 ::space::kept gone; namespace delete ::space}
        {trace add variable x unset note} {trace add variable y {read write} note} {trace add variable a unset note}
        {trace add variable y unset {apply {args {note [count_of $::shared] [info level]}}}}
        {global nothing; trace add variable nothing {write unset} note} {set a(1) 1; array startsearch a}
        f g h {f 1} {g 1 2} {h $::shared} {space f} {space two} {space two 2} {space two 2 3} {space inner} {pair 1} aliased
        {thing m 1} {no_such 1} {lsort -command g {2 1}} {apply {{} {g}}} {uplevel 1 h} {eval g} {{*}{}} {{*}{h 1}}
        {tailcall h} {tailcall no_such} {return early} {error oops} {return -code break} {catch g} {catch {error inside}; h}
        pause {note [coroutine c[incr ::made] g]} {catch c1} {catch {rename c1 {}}} {catch {yieldto h}}
        {note [info level] [info frame] [info cmdcount]} {note [dict remove [info frame 0] file]} {note [info level 0]}
        {note [count_of $::shared]} {note [info exists ::errorInfo]} {note [lindex [info errorstack] 1]}
        {trace add execution h {enter leave} note} {trace add execution g enterstep note} {trace remove execution h {enter leave} note}
        {trace add variable ::errorInfo write {apply {args {note errorInfo; trace add execution h enter note}}}}
        {rename h {}; proc h {args} {note new}} {proc ::space::f {args} {note shadow}} {namespace path ::space}
        {namespace unknown note} {cancel} {cancel -unwind} {limit 3} {limit 20} {delete}
    }
}

proc limit {child more} {
    interp limit $child commands -value [expr {[$child eval {info cmdcount}] + $more}] -granularity [pick {1 1 3}]
}

repeat 600 {
    set child [interp create subject]
    $child eval $prelude
    interp recursionlimit $child [pick {4 7 12 12}]
    interp alias $child cancel {} apply {{child args} {interp cancel {*}$args $child}} $child
    interp alias $child limit {} limit $child
    interp alias $child delete {} interp delete $child
    foreach name {f g h} {
        set body [join [several [below 6] statement] \n]
        show $name $body
        $child eval [list proc $name args $body]
    }
    foreach call [several 4 {pick {f g h {coroutine c0 f} c0 c1 {space inner}}}] {
        # A program may branch at each level, so this bounds it.
        interp limit $child commands -value [expr {[$child eval {info cmdcount}] + 300}]
        set code [catch {$child eval $call} result options]
        show $code [regsub -all {0x\w+} [expr {$code == 1 ? [dict get $options -errorinfo] : $result}] {}]
        if {![interp exists $child]} break
        interp limit $child commands -value {}
        catch {$child eval {set log}}
        if {[catch {
            $child eval {list $log [info cmdcount] [count_of $shared] [lsort [info globals]] [info vars ::space::*]}
        } state]} break
        show [regsub -all {0x\w+} $state {}] [$child eval {if {[array exists table]} {array statistics table}}]
    }
    if {[interp exists $child]} {interp delete $child}
}
