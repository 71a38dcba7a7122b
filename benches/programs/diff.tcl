# Compares a file with an edited copy, line by line.
package require struct::list

proc edited {lines} {
    expr {srand(86)}
    lmap line $lines {
        if {rand() < 0.05} continue
        expr {rand() < 0.1 ? [string map {clk clock} $line] : $line}
    }
}

proc main {} {
    set old [lrange [inputLines constraints.sdc] 0 2999]
    set new [edited $old]
    set common [struct::list longestCommonSubsequence $old $new]
    foreach change [struct::list lcsInvert $common [llength $old] [llength $new]] {
        lassign $change kind before after
        puts "$kind [join $before ,] [join $after ,]"
        foreach line [lrange $old {*}$before] {puts "< $line"}
        foreach line [lrange $new {*}$after] {puts "> $line"}
    }
}
main
