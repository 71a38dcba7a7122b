# Runs another script in a locale and a floating-point mode, or else a few cases that turn on those.
# usage: process_state.tcl EXTENSION LOCALE MODE ?SCRIPT?

set argv [lassign $argv extension locale mode script]
load $extension State
set two_thirds [expr {2.0 / 3}]
set tiny [lmap n {3 1 2 0 -1 -2} {expr {$n * 1e-320}}]
process_state $locale $mode
if {$script ne ""} {
    source $script
    exit
}

puts [lsearch -glob -nocase {clk pin_io} *IO]
puts [format {%.2e %.3g} $two_thirds $two_thirds]
puts [format {%.1f %.0f %f} 0.25 2.5 -$two_thirds]
set names [concat {*}[lrepeat 10 {clk pin_io PIN_IO i I}]]
foreach pattern {*IO *io pin_I* *I I i ?I* {[H-J]}} {
    puts [lsearch -all -glob -nocase $names $pattern]
    puts [lsearch -all -exact -nocase $names $pattern]
    puts [lmap name $names {switch -glob -nocase -- $name $pattern {list 1} default {list 0}}]
    puts [lmap name $names {string match -nocase $pattern $name}]
    puts [string map -nocase [list $pattern x a b] $names]
}
puts [lsort -dictionary $names]
puts [lsort -nocase $names]
foreach text {0.1 -0.1 0.3 2.675 123456.789} {
    puts [binary encode hex [binary format d [scan $text %f]]]
}
set numbers [concat {*}[lrepeat 10 $tiny]]
puts [binary encode hex [binary format d* [lsort -real $numbers]]]
puts [llength [lsort -real -unique $numbers]]
puts [lsearch -all -exact -real $numbers 0]
puts [format {%g %.2e} {*}$tiny]
