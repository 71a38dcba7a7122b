# Line numbers in `info frame` and in error traces. libtcl keeps the positions of continuation
# lines in a hidden table, by the address of the script's object.

source [file join [file dirname [info script]] ../support/common.tcl]

proc where {args} {
    set frame [info frame -1]
    show [dict get $frame type] [dict get $frame line] [dict get $frame cmd] $args
}

proc continued {} {
    where first \
        second \
        third
    foreach item {a \
            b} {
        where $item
    }
    switch -- b {
        a {
            where a
        } \
        b {
            where \
                b
        }
    }
    dict for {key value} {k \
            v} {
        where $key $value
    }
    where {*}{x \
        "y z"} {*}{} [where nested]
    namespace eval inner {

        where inner
    }
}

continued

# An evaluated list is one command, unless its string is not canonical.
eval [list where {a; b} \$c]
set script "where one;where two"
llength $script
eval $script
lappend script three
eval $script

repeat 300 {
    set script ""
    for {set parts [below 6]} {$parts > 0} {incr parts -1} {
        append script [pick [list \n "# note\n" "where \\\n a\n" "set x {\\\n}\n" "if 1 {\\\n\nwhere}\n"]]
    }
    append script [list [pick {where error llength no_such_command}] [random_text]]
    # The storage of the objects freed here is used again for the next script.
    llength [lrepeat 5 [random_list]]
    attempt $script
    attempt [list apply [list {} $script]]
    attempt "eval {$script}"
    attempt "[string range $script 0 [below [string length $script]]]"
}
