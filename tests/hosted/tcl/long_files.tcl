# Long files in which a script would see it if the file were not compiled whole.

proc take {args} {llength $args}

proc source_lines {args} {
    set channel [file tempfile path]
    puts $channel [join $args \n]
    close $channel
    uplevel 1 [list source $path]
    file delete $path
}

proc filler {count} {
    join [lmap _ [lrepeat $count {}] {string cat "take filler word " [incr number]}] \n
}

# A name that finds one procedure when the file starts, and a nearer one when it is called.
namespace eval ::library::sub {proc h {} {return far}}
namespace eval ::user {
    namespace path ::library
    source_lines {namespace eval sub {proc h {} {return near}}} [filler 2200] {puts [sub::h]}
}

# A constant list that has no string.
source_lines [filler 300] {set o [list error boom]} [filler 4000] {dict size $o; llength $o; catch {eval $o} - how}
puts [lrange [dict get $how -errorstack] 0 1]
