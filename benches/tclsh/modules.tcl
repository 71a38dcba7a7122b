# Runs a command of Environment Modules on the seeded tree of modulefiles, as the shell's `module` does.
proc modulecmd {args} {
    foreach pattern {MODULE* __MODULE* LOADEDMODULES _LMFILES_} {
        foreach name [array names ::env $pattern] {unset ::env($name)}
    }
    # Debian builds its helper in C for Tcl 8.6 only. Without that, it uses procedures in Tcl.
    if {[package vsatisfies [info tclversion] 9]} {proc ::load {args} {}}
    set ::env(MODULEPATH) [inputPath modulefiles]
    set ::argv0 [lindex [glob /usr/lib/*/modulecmd.tcl] 0]
    set ::argv [list bash {*}$args]
    uplevel #0 [list source $::argv0]
}
