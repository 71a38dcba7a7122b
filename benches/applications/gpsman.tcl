# GPSMan reads a day's tracks as GPX, and writes them in its own format.
package require fileutil

array set env [list HOME [pwd] USER hiker]
file mkdir .gpsman-dir
# Without options of its own version it would ask for some.
fileutil::writeFile gpsman-options {trace add variable VERSION write {apply {args {set ::OPTFILEVERSION $::VERSION}}}}
# It calls Tk even with no window, and its output names the time of the run.
foreach command {bind font frame image label option pack update winfo wm} {proc $command {args} {return 0}}
trace add execution exit enter {apply {args {puts [regsub -all -line {^% Written by.*} [read [open tracks.gps]] {}]}}}
set argv [list translate GPX [inputPath tracks.gpx] GPSMan tracks.gps]
set argc [llength $argv]
source /usr/lib/gpsman/gpsman.tcl
