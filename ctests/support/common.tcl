# Seeded random values, and a way to show them. TCLVAL_TEST_SEED changes the seed, and
# TCLVAL_TEST_SCALE multiplies the number of rounds.

fconfigure stdout -encoding utf-8 -translation lf

set tcl9 [package vsatisfies [info tclversion] 9-]
if {$tcl9} {
    # Lone surrogates are among the values.
    fconfigure stdout -profile tcl8
}

proc setting {name default} {
    expr {[info exists ::env($name)] ? $::env($name) : $default}
}

expr {srand([setting TCLVAL_TEST_SEED 1])}

proc repeat {usual body} {
    for {set left [expr {int(ceil($usual * [setting TCLVAL_TEST_SCALE 1]))}]} {$left > 0} {incr left -1} {
        uplevel 1 $body
    }
}

proc below {limit} {
    expr {int(rand() * $limit)}
}

proc pick {choices} {
    lindex $choices [below [llength $choices]]
}

# Up to 8.6.8, quoting a first element such as #a]]] adds bytes that were never set, so no two runs agree.
if {[package vcompare [info patchlevel] 8.6.9] < 0} {
    proc pick {choices} {
        set choice [lindex $choices [below [llength $choices]]]
        if {$choice eq "#"} {return =}
        return $choice
    }
}

proc random_text {} {
    set text ""
    for {set pieces [below [pick {3 6 6 30}]]} {$pieces > 0} {incr pieces -1} {
        append text [pick {
            a b c A Z 0 1 7 word an-element-that-is-longer-than-one-vector
            " " " " " " \t \n \{ \} {{}} \[ \] $ ; \" # \\ \\n \\\n * ? ( )
            \0 \x80 \u00e9 \u00c9 \u00df \u01c6 \u20ac \u65e5 \uffff \ud83d\ude00
        }]
    }
    return $text
}

proc random_list {{depth 1}} {
    set list {}
    for {set count [below 7]} {$count > 0} {incr count -1} {
        if {$depth > 0 && [below 4] == 0} {
            lappend list [random_list [expr {$depth - 1}]]
        } else {
            lappend list [random_text]
        }
    }
    return $list
}

# On one line.
proc show {args} {
    puts [string map {\n <NL> \r <CR> \0 <NUL>} [join $args " | "]]
}

# Stands for a text that is too long to show.
proc checksum {text} {
    zlib crc32 [encoding convertto {*}[expr {$::tcl9 ? "-profile tcl8" : ""}] utf-8 $text]
}

# The type of a variable's value, its reference count and whether it has a string; no addresses.
proc representation {name} {
    upvar 1 $name value
    regsub {, object pointer at \w+(, internal representation [^,]+)?} \
        [tcl::unsupported::representation $value] {}
}

# Shows the outcome of a script, whether a result or an error.
proc attempt {script} {
    if {[catch {uplevel 1 $script} result options] == 1} {
        show error $result [dict get $options -errorcode] [dict get $options -errorinfo]
    } else {
        show ok $result
    }
}
