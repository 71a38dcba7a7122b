# Critcl turns a package's declarations into C. Nothing compiles that, since a compiler would take most of the time.
lappend auto_path /usr/share/tcltk /usr/lib/tcltk {*}[glob /usr/lib/tcltk/*]
package require critcl

critcl::cache [pwd]
critcl::config keepsrc 1
proc critcl::ExecWithLogging {args} {return 1}
set declarations [inputPath binding.tcl]
source $declarations
critcl::cbuild $declarations 0
# The first lines name the time and the folder of the run.
puts [lrange [split [read [open [glob *.c]]] \n] 3 end]
