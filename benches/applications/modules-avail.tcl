# Environment Modules lists all that a cluster offers.
source [file join [file dirname [info script]] ../tclsh/modules.tcl]
modulecmd avail
