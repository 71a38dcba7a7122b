# An error's message has the type that the host gives it.
source [file join [file dirname [info script]] values.tcl]

foreach text [list \{ \" {{a}b} {"a"b}] {
    foreach command {llength lsort lreverse join lindex {dict size}} {
        catch {{*}$command $text {*}[expr {$command eq "lindex" ? 0 : ""}]} message
        show $command $text [representation message]
    }
}

foreach script [list "a \{" "a \{\n # \{\n" "a \"" "a \[" "a \${b" "a \$b(" "a {b}c" {a "b"c}] {
    # A script that is evaluated directly, as one at the global level of another interpreter is, or compiled.
    foreach runner {{interp eval {}} {uplevel #0} subst} {
        catch {{*}$runner $script} message
        show $runner $script [representation message]
    }
}
