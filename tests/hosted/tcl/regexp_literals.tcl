# Long texts that hold, nearly hold or lack a literal of the pattern, which may have anything before and after it.
source [file join [file dirname [info script]] values.tcl]

proc literal {} {
    pick {x xy xyz xyz xyx warning: "x y" x\u00e9z x\u0178z kx x\ny xyzxyzxyzxyzxyzxyzxyzxyzxyzxyzxyzxyzw}
}

proc surrounding {} {
    join [several [pick {0 1 1 2 3}] {pick {
        a b* a+? . .* .*? .{3} (a|bb) (a|) {[^\n]*} {[^\n]+} {(^|\n)} {\n} {(\n[^\n]*){2}} {(a\n)*} {\w+} {\s*} {[xa]} {[x\u0178]}
        ^ $ {\m} {\M} {\Z} {\A} (?:x|y)? a{0,110} (x)*
    }}] ""
}

proc subject {literal} {
    set filler [pick {{a b " " \n} {a a a a a a a b} {aaaaaaaa bb \n} {a x y z \n} {a \u0178 \u7800 K \0 \n}}]
    set special [list $literal $literal a$literal\n [string range $literal 1 end] [string range $literal 0 end-1] [string toupper $literal]]
    set text [text_of $filler 150]
    for {set left [below 4]} {$left > 0} {incr left -1} {append text [pick $special] [text_of $filler [pick {0 3 80}]]}
    return $text
}

repeat 250 {
    set literal [literal]
    set pattern [surrounding][pick [list $literal $literal ($literal) (?:$literal)+ (?:$literal)? (?:$literal|[literal])]][surrounding]
    set options [pick {{} {} {} -nocase -line -linestop -lineanchor}]
    show $pattern $options
    # A pattern is studied once it has read this much.
    attempt {regexp {*}$options -inline -indices -- $pattern [string repeat "c\n" 1100]}
    foreach text [several 5 {subject $literal}] {
        attempt [pick {
            {regexp {*}$options -- $pattern $text}
            {regexp {*}$options -inline -indices -- $pattern $text}
            {regexp {*}$options -inline -indices -all -- $pattern $text}
            {regexp {*}$options -inline -indices -start [below 100] -- $pattern $text}
            {regsub {*}$options -all -- $pattern $text {<\1>}}
        }]
    }
}
