# A `switch` that is not compiled: which arm it takes, and the lines that the arm and its errors have.
source [file join [file dirname [info script]] values.tcl]

close [file tempfile scratch]
set long [string repeat \u00e9\u20ac 9]abcdef[string repeat x 20]
set subjects [list a b ab A "" - -a default "a b" \u00e9 \u00c9 \u20ac \ud83d\ude00 \xf0\x9f\x98\x80 \xc3 \xc3\x80 a\0 7 $long]

proc gap {} {pick [list " " " " \n "\n    " "\n\n\t" " \\\n  " "\\\n\\\n" \r\n]}

proc pattern {} {
    set text [pick [list {*}$::subjects * a* {[ab]} ?b . ^a b$ (a|b)+ ( default [string range $::long 0 [below 50]]*]]
    pick [list [list $text] [list $text] "\"[string map {[ \\[ $ \\$} $text]\""]
}

proc body {depth} {
    if {[below 8] == 0} {return [pick {- - {{-}} {{}} note {"note\nnote"} note\\\ 1 "\"note\n\nnote\""}]}
    set commands [several [below 4] {
        pick [list note note "note \\\n 1" "note {\n}" "error oops" break continue "return back" "tailcall note" \
            "note \[pause\]" "set x" "if 1 {\nnote}" {note [info level] [info frame]} \
            [expr {$depth < 2 ? [command [expr {$depth + 1}]] : "note"}]]
    }]
    return "{[pick {{} \n}][join $commands [pick {\n {; } \n\n}]]}"
}

proc arms {depth} {
    set words [concat {*}[several [pick {0 1 2 3 3 6}] {list [pattern] [body $depth]}]]
    if {[below 4] == 0} {lappend words default [body $depth]}
    if {[below 30] == 0} {lappend words odd}
    join [lmap word $words {string cat [gap] $word}] ""
}

# With more words than are written, the host would read past the end of their lines.
proc command {depth} {
    set options [pick {
        -exact -glob -glob -regexp -regexp -e -gl -reg {-glob -nocase} {-nocase -regexp} {-exact -nocase} -nocase
        {-glob -glob} {-regexp -matchvar found} {-nocase -glob --} {-- -glob} - -wrong {}
    }]
    switch [below 12] {
        0 {return "set arms {[arms $depth]}\nswitch $options \$x \$arms"}
        1 {return "switch {*}\[list -glob\] \$x {[arms $depth]}"}
        2 {return "\[list switch\] $options \$x \\\n {[arms $depth]}"}
        3 {return "choose $options \$x {[arms $depth]}"}
        default {return "switch $options \$x {[arms $depth][gap]}"}
    }
}

repeat 400 {
    set child [interp create]
    $child eval {
        proc note {args} {
            set frame [info frame -1]
            lappend ::notes [list $args [dict get $frame type] [expr {[dict exists $frame line] ? [dict get $frame line] : ""}]]
            llength $::notes
        }
        proc pause {} {if {[info coroutine] ne ""} {yield paused}}
        proc drain {args} {
            set result [coroutine running {*}$args]
            while {[llength [info commands running]]} {lappend result [running]}
            return $result
        }
        interp alias {} choose {} switch
    }
    set text [command 0]
    set script [pick [list "proc try_it {x} {\nforeach _ {1 2} {$text}}" "proc try_it {x} {\n\n$text\n}" \
        "proc try_it {x} {eval {\n$text}}" "namespace eval inner {proc ::try_it {x} \\\n{$text}}"]]
    if {[below 5] == 0} {
        catch {$child eval $script}
    } else {
        set file [open $scratch w]
        fconfigure $file -encoding utf-8 {*}[expr {$tcl9 ? "-profile tcl8" : ""}]
        puts $file "[string repeat \n [below 4]]$script"
        close $file
        catch {$child eval [list source -encoding utf-8 $scratch]}
        file delete $scratch
    }
    show $script
    if {[below 10] == 0} {$child eval {trace add execution switch {enter leave} {apply {args {note [llength $args]}}}}}
    foreach subject [several 8 {pick $subjects}] {
        set subject [expr {[below 10] ? [disguised $subject] : [malformed]}]
        $child eval {set notes {}}
        set code [catch {$child eval [list {*}[pick {{} {} drain}] try_it $subject]} result options]
        if {$code == 1} {
            show [string map [list $scratch FILE] [dict get $options -errorinfo]] [dict get $options -errorcode]
        }
        show $code $result [$child eval {list $notes [info cmdcount]}] [anatomy $subject]
    }
    interp delete $child
}
file delete $scratch
