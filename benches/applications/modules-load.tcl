# Environment Modules loads a package, and with it all that it depends on.
source [file join [file dirname [info script]] ../tclsh/modules.tcl]
modulecmd load --auto stack/1.0
