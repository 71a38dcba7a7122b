# Prints what Tcl makes of seeded random text as a script, an expression and a `subst` template.
# libtcl's own code for those three shares each Tcl_Parse with the exported parser functions.

source [file join [file dirname [info script]] ../support/common.tcl]

set pieces [list a 1 { } { } \n {;} # \{ \} {{*}} \" \" \[ \] \] \$ {$v} {$a(} {$a(k)} \$\{ ( ) \
    + { eq } \\ \\\n {\x41} \u00e9 \0 {[list x]} {[list } {"$v"} {{b c}} \
    [string repeat {$v} 9] [string repeat {$a([list k])} 8]]

set sandbox [interp create -safe]
$sandbox eval {
    set v 7
    set a(k) 8
    proc unknown args {return $args}
}

repeat 6000 {
    set text {}
    for {set n [below 8]} {$n >= 0} {incr n -1} {
        append text [pick $pieces]
    }
    set answers [list $text [info complete $text]]
    foreach call [list [list eval $text] [list apply [list {} $text]] [list expr $text] \
            [list expr \"$text\"] [list subst $text] [list subst -nocommands $text]] {
        set failed [catch {$sandbox eval $call} result options]
        lappend answers [expr {$failed ? [dict get $options -errorinfo] : "=$result"}]
    }
    puts [string map {\n \\n \0 \\0 \u00e9 \\u00e9} $answers]
}
