# Numbers, `format` and `scan`.

source [file join [file dirname [info script]] ../support/cases.tcl]

proc value::flags {} {
    string cat [pieces 2 {- + { } 0 #}] [pick {{} {} 1 8 30}] [pick {{} {} . .0 .1 .3 .20}]
}
value::choice integer_form {d i u o x X b c ld lx lld llx hd}
value::choice real_form {f e E g G}
proc value::fields {} {
    pieces 3 {%d %i %x %o %b %u %ld %lld %f %g %s %2s %c %n %*s {%[a-z]} {%[^ ]} { } a %% % %1$s}
}

cases 400 {
    format [string cat <% $flags s>] $text
    format <%.0s> $text
    format <%.*s|%*s> $count $text $count2 $word
    format <%$flags$integer_form> $integer
    format <%$flags$real_form> $real
    format %d|%g $number $number2
    format {%2$s %1$s} $text $elements
    format %s%s $text $bytes
    format $text $word $integer
    format <%3.2s> $emoji
    scan $text $fields
    scan "$number $word" $fields
    list [scan $text {%c%2s%n} first second third] [lappend first] [lappend second] [lappend third]
    scan $emoji %c%c%s
    incr integer $integer2; list $integer
    expr {$number + $number2}
    expr {$number * $real}
    expr {$integer / $integer2}
    expr {$number == $text || $number < $word}
    expr {$word ? entier($number) : double($number)}
    list [expr {int($number)}] [expr {wide($number)}] [expr {round($number)}]
    expr $number - $number2
    lindex {a b c} $number
    string repeat {} $integer
}
