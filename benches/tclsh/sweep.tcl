# Serves sweep.py with the cases of ../sweep/*.tcl on one set of data. It reads the name of a case, and then counts of rounds.
# usage: tclsh sweep.tcl ALPHABET/SHAPE ?CASE SECONDS?   (with SECONDS it repeats for that long, as for a profiler)
source [file join [file dirname [info script]] common.tcl]
source [file join [file dirname [info script]] serving.tcl]
lassign $argv data request seconds
set channel [openInput sweep/$data]
# Tcl 8.6.13's channels can garble an emoji at the end of a buffer.
fconfigure $channel -translation binary
set lines [encoding convertfrom utf-8 [read $channel]]
close $channel

# A case is named for its fast path and an outcome, as in `lsort/duplicates`, and runs on every set of data.
# Its setup and its body have $items, of which $first and $last are two; $absent is as long as they are, but not among them.
proc sweep {name setup body} {set ::cases($name) [list $setup $body]}
# The same, for a case that uses only the number of items.
interp alias {} sizes {} sweep

# A new value with no other form than the data's own: a byte array or a string.
proc fresh {text} {
    if {[string match bytes/* $::data]} {binary format a* $text} else {lindex [split "$text\n" \n] 0}
}

proc items {} {
    set items [split $::lines \n]
    if {[string match bytes/* $::data]} {lmap item $items {fresh $item}} else {return $items}
}

# The items as one text.
proc text {{separator " "}} {fresh [string map [list \n $separator] [string cat $::lines ""]]}

# A number for each item, of any length up to nine digits.
proc numbers {items} {
    expr {srand(86)}
    lmap _ $items {expr {int(rand() * 10 ** (1 + int(rand() * 9)))}}
}

foreach file [glob [file join [file dirname [info script]] ../sweep/*.tcl]] {source -encoding utf-8 $file}

set prelude {
    set items [items]
    set first [lindex $items 0]
    set last [lindex $items end]
    set absent [fresh [string range "$last " 0 end-2]~]
}
if {$request eq ""} {gets stdin request}
while {$request ne ""} {
    lassign $cases($request) setup body
    set request [serve "$prelude\n$setup" $body]
}
