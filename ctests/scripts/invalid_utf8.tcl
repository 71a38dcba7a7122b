# Channels that meet invalid or cut UTF-8, at small buffer sizes. No 4-byte character here is whole.
source [file join [file dirname [info script]] ../support/common.tcl]

close [file tempfile path]
set pieces {61 6162636465666768 0a 0d0a 00 c3a9 e697a5 c080 eda0bd edb880 ff c3 e697 f0 f09f61 f09f9861 f09f980a 6180}
set endings {"" "" c3 e697 f0 f09f 80}

proc in_hex {text} {
    lmap char [split $text ""] {format %x [scan $char %c]}
}

proc configure {channel profile} {
    fconfigure $channel -encoding utf-8 -buffersize [pick {1 2 3 4 5 7 10 16 4096}] -translation [pick {lf auto}]
    if {$::tcl9} {
        fconfigure $channel -profile $profile
    }
}

repeat 600 {
    set hex ""
    for {set count [below 8]} {$count > 0} {incr count -1} {
        append hex [pick $pieces]
    }
    append hex [pick $endings]
    if {$tcl9 && [below 8] == 0} {
        append hex f09f98
    }
    set profile [pick {tcl8 strict replace}]
    set file [open $path wb]
    puts -nonewline $file [binary decode hex $hex]
    close $file

    set channel [open $path]
    configure $channel $profile
    set reader [pick [list [list read $channel] [list gets $channel] [list read $channel 1] [list read $channel 3]]]
    # Where a buffer ends in three bytes of four, Tcl 8.6 reads whatever lies after it.
    if {!$tcl9 && [string match *f09f98* $hex]} {
        fconfigure $channel -buffersize 4096
    }
    show $hex $profile [lreplace $reader 1 1] [fconfigure $channel -buffersize]
    set text ""
    for {set left 80} {$left > 0 && ![eof $channel]} {incr left -1} {
        if {[catch $reader part]} {
            show [string map [list $channel channel] $part] [tell $channel]
            break
        }
        append text $part
        show [in_hex $part] [tell $channel]
    }
    close $channel

    set channel [open $path w]
    configure $channel $profile
    # With less, libtcl may fail to write any character that is not ASCII.
    fconfigure $channel -buffersize [pick {4 5 10}]
    show [catch {puts -nonewline $channel $text}]
    close $channel
    set file [open $path rb]
    show [binary encode hex [read $file]]
    close $file
}
file delete $path
