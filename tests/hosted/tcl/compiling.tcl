# The bytecode of scripts with jumps, dead code and many literals, and which literals they share.
source [file join [file dirname [info script]] values.tcl]

proc word {} {pick [list w[below 10] w[below 250][below 20] {$x} {[list a b]} {"a$x"} {{}} {[incr n]} 1]}

proc script {depth} {
    join [several [below [expr {$depth ? 4 : [pick {3 30 30 250}]}]] {
        if {$depth > 2 || [below 3]} {
            pick [list "set x [word]" "list [word] [word]" "string cat [word] [word] [word]" "keep [word] [word]" \
                "expr {\$n < [below 9] && !\$n || \$n ? 1 : 0}" "if 0 {return}" "string is integer [word]"]
        } else {
            set one [script [expr {$depth + 1}]]
            set other [script [expr {$depth + 1}]]
            pick [list "if {\$n % 2} {$one} else {$other}" "if {!(\$n % 3)} {$one}" "while 1 {$one\nbreak\n$other}" \
                "foreach x {1 2} {$one\ncontinue\n$other}" "catch {$one\nerror oops\n$other}" "try {$one} finally {$other}" \
                "switch -- \$x {w1 {$one} 1 - w2 {$other}}" "switch -glob -- \$x {w* {$one} default {$other}}" \
                "dict for {k x} {a 1} {$one}" "catch {return; $one}"]
        }
    }] \n
}

repeat 60 {
    set child [interp create]
    $child eval {proc keep {args} {lappend ::kept {*}$args; return}; set kept {}; set x 1; set n 0}
    foreach _ {1 2 3} {
        set text [script 0]
        set kind [pick {script lambda}]
        set code [expr {$kind eq "script" ? $text : [list {{x 1} {n 0}} $text]}]
        set listing [$child eval [list tcl::unsupported::disassemble $kind $code]]
        show [checksum [regsub -all {0x[0-9a-fA-Fx]+} $listing {}]] [string length $listing]
        show [catch {$child eval [list [expr {$kind eq "script" ? "eval" : "apply"}] $code]} result] $result
        show [$child eval {info cmdcount}] [checksum [anatomy [$child eval {set kept}]]]
    }
    interp delete $child
}
