# Values of every type, and a way to show all that a command does to them.
source [file join [file dirname [info script]] ../../../ctests/support/common.tcl]

proc several {count script} {
    lmap _ [lrepeat $count {}] {uplevel 1 $script}
}

proc text_of {pieces most} {
    join [several [below [expr {$most + 1}]] {pick $pieces}] ""
}

# For a key that is looked for alone. If a NUL in it meets the end of the text, the host compares the rest with memory that was never set.
proc up_to_nul {key} {
    string range $key 0 [string first \0 $key\0]
}

set can_malform [expr {"identity" in [encoding names]}]

# Bytes that are not Tcl's UTF-8, where a script can make them.
proc malformed {} {
    set bytes [text_of {a b , " " \0 \x80 \xc3 \xe2\x82 \xf0\x9f\x98 \xf0\x9f\x98\x80 \xc0 \xc1\xac} 6]
    expr {$::can_malform ? [encoding convertfrom identity $bytes] : $bytes}
}

# A new value with this text, or one like it, of some type.
proc disguised {text} {
    set copy [join [list $text {}] ""]
    switch [below 12] {
        0 {string index $copy 0}
        1 {return [string range "$text " 0 end-1]}
        2 {catch {llength $copy}}
        3 {catch {set copy [list {*}$copy]}}
        4 {catch {set copy [dict create {*}$copy]}}
        5 {catch {set copy [encoding convertto iso8859-1 $copy]}}
        6 {catch {set copy [expr {$copy + 0}]}}
        7 {catch {dict size $copy}}
        8 - 9 {return [lindex [split $text \1] 0]}
    }
    return $copy
}

# Hosts tell these from an empty value that has its text, so a fast path must not make that and decline.
proc empty_without_text {type} {
    switch $type {
        dict {dict remove {a b} a}
        string {
            set text [string range "\u20ac " 0 end]
            string index $text 0
            string map {\u20ac {} " " {}} $text
        }
    }
}

# Types and counts of references, down through lists. It changes none of them.
proc anatomy {value} {
    set outline [regsub {, string representation ".*} [representation value] +]
    if {[string match "value is a list *" $outline]} {
        foreach element $value {append outline " (" [anatomy $element] ")"}
    }
    string map {"value is a " "" " with a refcount of" "" ", no string representation" -} $outline
}

# Runs a command, and shows its outcome and what has become of its words.
proc observe {args} {
    if {[catch {{*}$args} result options]} {
        show error $result [dict get $options -errorcode] [dict get $options -errorinfo]
    } else {
        show [anatomy $result]
    }
    show [anatomy $args]
    show $args $result
}
