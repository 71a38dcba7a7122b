# Says who answers a plain case of each fast path: the host, if its own code for that work runs, or else tclval.
# usage: answers.tcl TRIPWIRE ?PLACE...?   (a stock Tcl needs no places, and prints them)

set places [lassign $argv tripwire]
load $tripwire Tripwire

# `group` is a title in the table of hosts, and `code` names the host's code as c/tripwire.c's `place` does.
# The body's first run only warms it up. It then gets a few tries, with its objects at other addresses in each, since
# tclval leaves the odd object to the host.
proc case {group code setup body} {
    set ::places [lassign $::places place]
    if {$place eq ""} {set place [place {*}$code]}
    set has_run [apply [list _place [string map [list SETUP $setup BODY $body] {
        SETUP
        for {set _try 0} {$_try < 6} {incr _try} {
            lappend _held [split "a b c d e f g"]
            arm $_place
            BODY
            if {![disarm] && $_try > 0} {return 0}
        }
        return 1
    }]] $place]
    puts [join [list $group $place [expr {$has_run ? "host" : "tclval"}] "$code: $body"] \t]
}

set words {set words [lmap i [lrepeat 100 {}] {string cat word [expr {[incr n] * 37 % 101}]}]; set text [join $words]}
# A literal 0 would be turned into a number in between, which has the host read the options again.
set indexed "$words; set index \[string range 100 2 end\]"
set numbers {set numbers [lmap i [lrepeat 100 {}] {expr {[incr n] * 37 % 101}}]}

case memory {function TclpAlloc} $words {string range $text 0 50}
case memory {function TclpFree} $words {string range $text 0 50}
case memory {function TclFreeObj} $words {list $text $text}

case {reusing memory} {function TclpFree} {set text [string repeat "word " 1000]} {llength [string range $text 1 end]}

case {hash tables} {table find} "$words; set d \[dict create {*}\$words\]" {dict exists $d word7}
case {hash tables} {table create} {array set a {x 1}; set key x} {incr a($key)}

case compiling {table create} {} {spare_all_but_optimiser; eval [string repeat "list a \$_try\n" 20]}
case {qualified names} {function TclGetNamespaceForQualName} {namespace eval ::a::b {variable c 1}} {set ::a::b::c}
case returning {function TclDeleteCompiledLocalVars} {proc ::linked {x} {global y; set z $x}} {linked 1}
case switch {deferring switch} {set x ab} {switch -glob $x {b* {set y 1} a* {set y 2}}}
case switch {deferring switch} {set x ab} {switch -regexp $x {^b - ^c {set y 1} default {set y 2}}}
case env {function TclGetEnv} {encoding system utf-8; set ::env(SAMPLE) 1} {set ::env(SAMPLE)}

case {printing integers} {function TclFormatInt} {set n 12345} {string length [incr n]}
case {printing doubles} {function TclDoubleDigits} {set n 3} {string length [expr {$n / 7e12}]}

# The host spells each accented letter by that function. Only the end of each buffer is left to it.
set accented {
    set channel [file tempfile]
    fconfigure $channel -encoding cp1252
    puts $channel "[string repeat caf\u00e9 100][string repeat " " 20000]"
}
case {other encodings} {function Tcl_UniCharToUtf} $accented {seek $channel 0; read $channel}

case {UTF-8 conversion} {encoding from} {set bytes [binary format H* 61c3a9]} {encoding convertfrom utf-8 $bytes}
case {UTF-8 conversion} {encoding to} {set text a\u00e9} {encoding convertto utf-8 $text}

case format {command format} {set n 12} {format "%-8s %5d %x %.2f %g" word $n $n 1.5 2.5}
case format {command format} {set n 12} {format "%016lx %#x %b %*s %c %.2s" $n $n $n $n word $n \u044f\u044f\u044f}
case scan {command scan} {} {scan "word 12: 1.5,ff" {%s %d:%f,%x} a b c d}
case scan {command scan} {} {scan "word,x" {%[^,],%d}}
case scan {command scan} {} {scan "1.2e-12 3E4" "%f %g"}
case join {command join} $words {join $words ", "}
case join {command join} "$words; lappend words \u044f\\0" {join $words}

case {regular expressions} {function Tcl_RegExpExecObj} $words {regexp {d\d+7 } $text}
case {regular expressions} {function Tcl_RegExpExecObj} $words {regexp -all -inline {(\w)(\d+)} $text}

# The host asks for the other cases of a letter only as it compiles.
case {many patterns} {function Tcl_UniCharToTitle} $words {foreach word $words {regexp -nocase $word+ text}}

case split {command split} $words {split $text}
case split {command split} $words {split $text 7}
case {string map} {command ::tcl::string::map} $words {string map {word W 7 seven} $text}
case {string map} {command ::tcl::string::map} $words {string map -nocase {WORD W 7 seven} $text}
case lsort {command lsort} $words {lsort $words}
case lsort {command lsort} $words {lsort -dictionary -unique $words}
case lsort {command lsort} $numbers {lsort -integer -decreasing $numbers}
case lsort {command lsort} $words {lsort -dict -uniq $words}
case lsort {command lsort} "$words; lappend words \u042f \u044f" {lsort -dictionary $words}
case lsort {command lsort} $numbers {lsort -real $numbers}
case lsort {command lsort} $indexed {lsort -index $index $words}
case lsort {command lsort} $words {lsort -stride 2 $words}
case lsort {command lsort} "$words; set long \[lmap x \$words {string repeat \$x\\u00e9 9}\]" {lsort $long}

case lsearch {command lsearch} $words {lsearch -exact $words word7}
case lsearch {command lsearch} $words {lsearch -exact -nocase -not $words WORD7}
case lsearch {command lsearch} $indexed {lsearch -exact -start 5 -index $index $words word7}
case lsearch {command lsearch} $words {lsearch -ex -inl $words word7}
case lsearch {command lsearch} $words {lsearch $words word7}
case lsearch {command lsearch} $words {lsearch -all -inline $words word?7}
case lsearch {command lsearch} $words {lsearch -all -glob $words *d7*}

case regsub {command regsub} $words {regsub -all -- word $text W changed}
# To walk this text would take more states than a pattern may keep, and so leave it to the host.
set letters {set text [join [lmap _ [lrepeat 20000 {}] {expr {rand() < 0.5 ? "a" : "b"}}] ""]}
case {literals in patterns} {function Tcl_RegExpExecObj} $letters {regexp {a[ab]{18}needle} $text}
case {literals in patterns} {function Tcl_RegExpExecObj} $letters {regexp {a[ab]{18}needle} ${text}needle}
case {literals in patterns} {function Tcl_RegExpExecObj} $letters {regexp {a[ab]{18}c*needle} $text\n\n\nneedle}
