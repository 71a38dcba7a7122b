# Long files, with all that a script can do or see in the middle of one.
source [file join [file dirname [info script]] values.tcl]

# What each file's interpreter starts with. `note` shows its words.
set tools {
    proc take {args} {lindex $args end}
    proc nothing args {}
    proc where {args} {note [info frame -1] [info frame] [info level] [info script] [expr {[info cmdcount] - $::at_start}]}
    proc fail {args} {error failed {} {MY CODE}}
    proc finish {args} {return {*}$args}
    proc forward {} {tailcall take a}
    proc type_of {value} {note [lindex [tcl::unsupported::representation $value] 3]}
    proc same {value} {
        regexp {pointer at (\w+)} [tcl::unsupported::representation $value] -> address
        if {![info exists ::held]} {lappend ::held $address $value}
        note [expr {$address eq [lindex $::held 0]}]
    }
    proc run {script} {uplevel 1 $script}
    proc pause {} {if {[info coroutine] ne ""} {note [yield paused]}}
    proc traced {args} {note traced [lindex $args 0] [lindex $args end]}
    proc in_procedure {args} {
        set local 1
        set v 2
        note [source {*}$args] $local
    }
    namespace eval space {proc take {args} {note in space}}
    set v 1
    # How many commands init.tcl and `unknown` run depends on the path of the program.
    set auto_path [list [info library]]
    set at_start [info cmdcount]
}

# The compilers of these look only at their words.
set plain {
    {take a [take b] "c $v" {d e}}
    {take [where] [take \
        [where]]; where}
    {where {*}{a b} {*}[take c]}
    {[take where] $v}
    {set v [take 7]}
    {set a(x,$v) [list a [where] {*}$v]}
    {take [lappend l a] [append s b] [incr n] [lindex {a b} 1] [concat a b] [list a b]}
    {take [lappend l] [append s a b] [concat]}
    {nothing [where] a}
    {nothing {*}$v}
    {late a; where}
    {proc late args {}}
    {proc late {args} {
        where
    }}
    {run {
        where
    }}
    {apply {{} {
        where
    }}}
    {type_of 12.5; take [tcl::mathfunc::abs 12.5]; type_of {x y}; run {llength {x y}}}
    {same shared}
    {forward}
    {pause}
    {take [pause] [where]}
    {;; # a comment \
        that goes on}
    {take [{*}{}
        where]; where}
    "take \u00e9\u65e5 \\u00e9 \\0"
    {run {catch fail}; note $::errorInfo}
    {finish -level 0 -custom option}
}

# These hold scripts or expressions that are compiled with the file.
set nested {
    {take [expr {1 + $v}] [string length [where]] [format %d 5]}
    {catch {
        take
        fail
    } message options; note $options}
    {catch {take "a"b} message options; note $options}
    {catch {expr {1 +}} message options; note $options}
    {dict set d k [where]}
    {foreach x {1 2} {
        where
    }}
    {run {take \
        a; where}}
    {s\et v [where]}
    {switch a {
        a where
    }}
    {if {$v} {
        where
    }}
    {for {set i 0} {$i < 2} {incr i} {where}}
}

# These change how the rest of the file would be compiled.
set changes {
    {rename list old_list; proc list {args} {where; old_list {*}$args}}
    {rename concat {}; proc unknown {args} {note unknown $args}}
    {proc set {args} {where}}
    {proc nothing {args} {where}}
    {proc take args {}}
    {rename take old_take; rename lindex take; interp alias {} lindex {} take}
    {rename lassign {}}
    {trace add execution incr enter traced}
    {trace add execution take leave traced}
    {trace add variable v {read write} traced}
    {trace add variable ::errorInfo write traced}
    {run {namespace path ::space}}
    {run {namespace delete ::space}}
    {run {info script elsewhere}}
    {interp recursionlimit {} 9}
    {run {catch {interp recursionlimit {} 1}}}
    {parent limit 1}
    {parent limit 7}
    {parent debug}
    {parent hide}
    {{*}{}}
}

set endings {
    fail {take [take [fail]]} {take $missing} {take [set missing]} {take {*}"\{"} {no_such_command a} {incr v x}
    {set a b c} {take [set]} {run {error message info}} {error message info} {finish -code error -errorinfo info}
    {finish -code break} {finish -code continue} {finish -code 7 seven} {finish -level 2 early} return break continue
    {return -code error -errorline 3 message} {tailcall take a} {parent cancel} {parent cancel -unwind} {parent delete}
    "take \{" {take "a"b} {take [a} "\x1a\{" "take \\"
    {if {"word"} {take a b c d e f g h i j k l m n o p q r s t u v w x y z 0 1 2 3 4 5 6 7 8 9}}
}

proc random_file {} {
    set kinds [pick {plain plain plain {plain nested} {plain changes} {plain changes} {plain nested changes}}]
    set lines [lmap _ [lrepeat 2300 {}] {string cat "take filler " [incr number]}]
    set ending [expr {[below 4] ? [pick $::endings] : "take result"}]
    set last [expr {[pick {1 2 17 34 35}] * 64 + [below 3] - 1}]
    lset lines $last $ending
    foreach kind $kinds {
        several [expr {1 + [below [expr {$kind eq "plain" ? 40 : 3}]]}] {
            set line [expr {[below [expr {$last / 64 + 1}]] * 64 + [below 4]}]
            if {$line != $last} {lset lines $line [pick [set ::$kind]]}
        }
    }
    if {[below 4] == 0} {lset lines end [pick $::plain]}
    string cat [pick [list "" "" \ufeff "# A header\n\n"]] [join $lines \n] [pick [list "" \n "\n# The end"]]
}

proc note {args} {
    # An error inside type_of or same shows the address of a value.
    show [regsub -all {0x[[:xdigit:]]{8,}} [string map [list $::path FILE] $args] ADDRESS]
}

# What only an interpreter's parent can do to it.
proc parent {action args} {
    switch $action {
        limit {
            child limit commands -granularity $args -value [expr {[child eval {info cmdcount}] + 100 + [below 200]}]
        }
        cancel {interp cancel {*}$args child}
        delete {interp delete child}
        debug {child debug -frame 1}
        hide {child hide append}
    }
    return
}

repeat 150 {
    set channel [file tempfile path]
    set encoding [pick {utf-8 utf-8 utf-8 euc-jp}]
    fconfigure $channel -encoding $encoding -translation [pick {lf lf crlf}] {*}[expr {$tcl9 ? "-profile tcl8" : ""}]
    puts -nonewline $channel [random_file]
    close $channel

    interp create child
    child alias note note
    child alias parent parent
    child eval $tools
    child eval [list set arguments [list -encoding $encoding $path]]
    if {[below 8] == 0} {child eval [pick $changes]}
    set caller [pick {
        {source {*}$arguments}
        {source {*}$arguments}
        {in_procedure {*}$arguments}
        {namespace eval space {source {*}$::arguments}}
        {foreach _ {1 2} {source {*}$arguments}}
        {coroutine resume source {*}$arguments; while {[info commands resume] ne ""} {run {resume again}}}
        {coroutine resume in_procedure {*}$arguments; rename resume {}}
        {trace add execution in_procedure enterstep nothing; in_procedure {*}$arguments}
    }]
    note [catch {child eval "note \[catch {$caller} result options\] \$result \$options"} result options] $result $options
    if {[interp exists child]} {
        child limit commands -value {}
        note [catch {child eval {where; type_of 12.5}} result] $result
        interp delete child
    }
    file delete $path
}
