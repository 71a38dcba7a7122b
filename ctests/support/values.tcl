# The awkward values of `cases.tcl`. A script may add kinds of its own to the namespace `value`.

namespace eval value {
    # `choice name {a b c}` defines a kind that is one of a few values.
    proc choice {name choices} {
        proc $name {} [list pick $choices]
    }

    # Up to `most` of the pieces, end to end.
    proc pieces {most pieces} {
        set text ""
        for {set left [below [expr {$most + 1}]]} {$left > 0} {incr left -1} {
            append text [pick $pieces]
        }
        return $text
    }

    choice index {-2 -1 0 0 1 1 2 3 5 40 end end-1 end-3 end+1 1+1 0x2 2147483647 -2147483648 x}
    choice count {0 1 1 2 3 7 -1}
    choice integer {
        0 1 -1 7 42 010 08 0x1F 0b101 0o17 1_000 { 12 } +3 255 256 65535 65536 128512 2147483647
        2147483648 -2147483649 4294967296 9223372036854775807 9223372036854775808
        -9223372036854775809 18446744073709551616 123456789012345678901234567890
    }
    choice real {
        0.0 -0.0 1.5 .5 5. 0.1 1e3 1e15 1e16 1e17 1e-4 1e-5 1e300 1e309 4.9e-324 123456.789
        0.30000000000000004 1.8446744073709552e19 Inf -Inf NaN
    }
    choice word {
        {} a b A ab hello Hello { hello} {a b} # #b \{ \} \" \\ \u00e9 \u00c9 \u20ac \0 yes off 1
    }

    proc number {} {
        [pick {integer integer integer real real word}]
    }

    proc text {} {
        switch [below 12] {
            0 - 1 {word}
            2 {number}
            3 {elements}
            4 {string repeat [random_text] 9}
            5 {pieces 9 {a b c A hello { } { } \t \n , . - 0 12}}
            6 {stray [pieces 5 {a { } \\ \{ \x80 \xbf \xff \xe9z \xc3\xa9}]}
            default {random_text}
        }
    }

    # Text with these bytes inside it, as C code may pass them. No script can make such in Tcl 9.
    proc stray {bytes} {
        encoding convertfrom [expr {$::tcl9 ? "iso8859-1" : "identity"}] $bytes
    }

    # With characters in their 4-byte form, whose case libtcl 8.6 cannot convert without crashing.
    proc emoji {} {
        set emoji [expr {$::tcl9 ? "\U1F600" : [stray \xf0\x9f\x98\x80]}]
        pieces 6 [list a { } \\ \{ \} \" \u00e9 \ud83d \ude00 $emoji $emoji]
    }

    proc bytes {} {
        pieces [pick {3 9 40}] {a z { } \0 \x01 \n \x7f \x80 \xc0\x80 \xc3\xa9 \xe2\x82\xac \xe9 \xff}
    }

    # A list, or now and then something that only looks like one.
    proc elements {} {
        switch [below 12] {
            0 {random_text}
            1 {string cat " " [random_list] "\n"}
            2 {pieces 6 {a { } { } \{ \} \" \\ {\x41} {\u20ac} \\\n \\\u00e9 #}}
            3 - 4 {lmap _ [lrepeat [below 6] {}] {word}}
            5 {numbers}
            6 {lrepeat [pick {1 2 60}] [word] [word]}
            default {random_list}
        }
    }

    proc numbers {} {
        set make [pick {integer real count}]
        lmap _ [lrepeat [below 6] {}] {$make}
    }

    # A dict, with keys that may come twice, or some other list.
    proc pairs {} {
        if {[below 8] == 0} {
            return [elements]
        }
        set pairs {}
        for {set left [below 5]} {$left > 0} {incr left -1} {
            lappend pairs [word] [[pick {word word text integer pairs}]]
        }
        return $pairs
    }

    proc pattern {} {
        pieces 4 {* * * ? a b A hello { } [a-c] [z-a] [\u00e0-\u00ff] \[ \] \\ \\* \u00e9 \0}
    }

    proc expression {} {
        pieces 4 {
            a b A hello { } . .* .*? a* a+ b? ^ $ | () (a) (a*) (.) (.*) (b)? (a|ab) (?:a|) (?=a)
            {(\s*)} {\s+} {\w+} {(\d*)} {\S} {[a-c]} {[^a]} {[[:upper:]]} {\m} {\y} {\1} a{2}
            .{0,2} \u00e9 \u20ac \n \\ ( \[
        }
    }
}

# Gives a copy of `value` that may have any of the types which its text allows.
proc represent {value} {
    set copy [string range "<$value>" 1 end-1]
    catch {
        switch [below 12] {
            0 - 1 {set copy [lindex [list $value] 0]}
            2 - 3 {set copy [format %s%s {} $value]}
            4 {string length [append copy {}]}
            5 {llength $copy}
            6 {set copy [list {*}$copy]}
            7 {dict size $copy}
            8 {set copy [dict create {*}$copy]}
            9 {set copy [expr {$copy + 0}]}
            10 {set copy [binary format a* $copy]}
        }
    }
    return $copy
}
