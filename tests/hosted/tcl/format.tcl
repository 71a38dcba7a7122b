source [file join [file dirname [info script]] values.tcl]

proc some_integer {} {
    if {[below 3]} {return [expr {[below 2000] - 500}]}
    expr {[pick {1 -1}] * (1 << [pick {0 15 31 32 53 62 63 64}]) + [below 3] - 1}
}

# Many lie at or beside a tie, where rounding is hardest.
proc some_double {} {
    switch [below 6] {
        0 {pick {0.0 -0.0 0.5 1.5 2.5 -0.004 9.9999999 1e15 1e19 1e22 1e300 1e-40 5e-324 Inf -Inf NaN 4503599627370497.0}}
        1 {expr {([below 200] - 100) / 2.0 ** [below 12]}}
        2 {string cat [below 100] . [text_of {0 4 5 9} 5] 5}
        3 {some_integer}
        default {expr {(rand() - 0.5) * 10.0 ** ([below 40] - 20)}}
    }
}

proc some_text {} {
    switch [below 10] {
        0 {malformed}
        1 {random_text}
        2 {some_integer}
        default {text_of {a b word word " " \u00e9 \u65e5 \0 \ud83d\ude00} 4}
    }
}

proc some_code {} {
    pick [list [below 128] [below 0xd800] 0 0xd7ff 0xd83d 0xde00 0xffff 0x1f600 -1]
}

proc rarely {choices} {
    if {[below 25] == 0} {pick $choices}
}

repeat 4000 {
    set template ""
    set arguments {}
    foreach _ [lrepeat [pick {0 1 1 1 2 2 3 6}] {}] {
        append template [text_of {x " " : , %% \u00e9} 1] [rarely [list [malformed] \0 % \ud83d\ude00]]
        append template % [rarely {1$ # " " - 0 +}] [pick {"" "" "" - 0 + # " " -0 #0}] [pick {"" "" 1 2 5 12 70}] [rarely {0 000}]
        set conversion [pick {s s s s d d i u o x X b c f f f e g E G}]
        if {$conversion in {f e g E G} || [below 6] == 0} {append template [pick {"" . .0 .1 .2 .2 .3 .6 .12 .19 .20 .03}]}
        append template [pick {{} {} {} {} {} l h}] [rarely {l ll z j I64 I32 a p}] $conversion
        set kind [switch -glob $conversion {s {list text} c {list code} {[efgEG]} {list double} default {list integer}}]
        if {[below 25] == 0} {set kind [pick {text integer double}]}
        lappend arguments [disguised [some_$kind]]
    }
    append template [text_of {x " " \n %%} 1] [rarely {% %5 %.}]
    set template [disguised $template]
    switch [below 30] {
        0 {observe format}
        1 {observe format $template {*}[lrange $arguments 1 end]}
        2 {observe format $template {*}$arguments extra}
        3 {observe format $template {*}[lmap _ $arguments {lindex $arguments 0}]}
        4 {observe format $template {*}[lmap _ $arguments {set template}]}
        default {observe format $template {*}$arguments}
    }
}

# Not among the random ones, where an argument could ask for gigabytes.
foreach count {0 3 -7 x} {observe format %*s|%.*f|%*d $count word $count 1.5 $count 12}
foreach count {-3 0 2 400} {
    observe format {%-*s|%.*s|%2$*s} $count word $count word
    observe format {%.*s|%0*x|%.*d} $count word $count 255 $count 7
    observe format {%3$s %1$*s} $count word first
}

# Every flag with every size, on the values at which a release is likeliest to differ.
foreach conversion {d i u o x X b} {
    foreach flags {{} # + { } #0 #- +0 -0} {
        foreach field {{} 1 12 .0 .5 12.5} {
            show [lmap size {{} h l} {lmap value {0 1 -1 8 32768 2147483648 -2147483649 9223372036854775807} {
                format %$flags$field$size$conversion $value
            }}]
        }
    }
}

# Later releases cut a double from a width of 320 on.
foreach template {%319f %320f %320.0e %700g %700.2f} {observe format $template -32769}
