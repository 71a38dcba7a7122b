# Runs one-line scripts on awkward values, and shows all that comes of them.
#
#     cases 100 {
#         string range $text $index $index2
#     }
#
# runs each line 100 times. A variable that is named after a procedure in `values.tcl`, with or
# without a digit, gets a new value from it each time, in a random internal representation.

source [file join [file dirname [info script]] common.tcl]
source [file join [file dirname [info script]] values.tcl]

# The compiler knows nothing of an alias, so code in this namespace calls each command's procedure.
namespace eval uncompiled {}
foreach command [info commands] {
    interp alias {} ::uncompiled::$command {} ::$command
}

# The variables of a line that are to be given values.
proc operands_of {line} {
    set names {}
    foreach {- name kind} [regexp -all -inline {\m(([a-z_]+)\d?)\M} $line] {
        if {[string first \$$name $line] >= 0 && [info procs ::value::$kind] ne ""} {
            dict set names $name ::value::$kind
        }
    }
    return $names
}

# Some commands compile to other code when they can see their arguments.
proc with_literals {line names values} {
    set literals {}
    foreach name $names value $values {
        if {[below 3]} {
            lappend literals " \$$name " " [list $value] "
        }
    }
    string map $literals [string map $literals "$line "]
}

proc type_of {value} {
    lindex [split [tcl::unsupported::representation $value]] 3
}

proc run_case {line operands} {
    set names [dict keys $operands]
    set values [lmap make [dict values $operands] {$make}]
    set way [pick {compiled compiled uncompiled uncompiled literal}]
    set body [expr {$way eq "literal" ? [with_literals $line $names $values] : $line}]
    set namespace [expr {$way eq "uncompiled" ? "::uncompiled" : "::"}]
    show $line $way {*}$values

    # The operands are made in the call, so that they are unshared and may be changed in place.
    set call [list apply [list $names $body $namespace]]
    foreach value $values {
        append call " \[[list represent $value]\]"
    }
    if {[catch $call result options] == 1} {
        # The rest of the trace only quotes the call.
        set trace [dict get $options -errorinfo]
        show error [dict get $options -errorcode] \
            [string range $trace 0 [string last "\n    (lambda" $trace]]
    } else {
        show [type_of $result] $result [string length $result]
    }
}

proc cases {rounds lines} {
    foreach line [split $lines \n] {
        set line [string trim $line]
        if {$line ne ""} {
            set operands [operands_of $line]
            repeat $rounds {run_case $line $operands}
        }
    }
}
