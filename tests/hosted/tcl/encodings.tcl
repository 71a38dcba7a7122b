# Channels in many encodings, with text that is mostly ordinary, read and written in pieces of every size.
source [file join [file dirname [info script]] values.tcl]

close [file tempfile scratch]

# Its bytes include halves of characters, faults, and escapes.
proc sample_bytes {encoding} {
    set text [sample_text]
    set bytes [encoding convertto {*}[expr {$::tcl9 ? "-profile tcl8" : ""}] $encoding $text]
    foreach _ [lrepeat [pick {0 0 1 5}] {}] {
        set at [below [expr {[string length $bytes] + 1}]]
        set bytes [string range $bytes 0 $at-1][pick [list \0 \x7f \x81 \x1b \xc3 \xe2\x82 \xff [format %c [below 256]]]][string range $bytes $at end]
    }
    return $bytes
}

proc sample_text {} {
    set letters [pick [list {a} {\u00e9 \u00ff \u00a0} {\u00e9 \u20ac \u201c \u0153} {\u0430 \u044f \u0416} {\u65e5 \uff71}]]
    set line [text_of [list {*}$letters word " " "some longer words " \n \r\n] 40]
    set odd [pick [list "" "" "" \0 \x7f \x80 \u0100 \uffff [format %c [below 8000]]]]
    # From 8.6.13 on, the host destroys an emoji at the end of a buffer and tclval does not. tests/text has the right answers.
    set mends_emoji [package vsatisfies [info patchlevel] 8.6.13-]
    if {!$mends_emoji && [below 4] == 0} {set odd [pick {\ud83d\ude00 \ud83d \ude00}]}
    set text [string cat [string repeat $line [below 30]] $odd [string repeat $line [below 30]]]
    if {$mends_emoji && !$::tcl9} {regsub -all {[\ud800-\udbff]+(?=[\udc00-\udfff])} $text {} text}
    return $text
}

proc configured {channel encoding} {
    fconfigure $channel -encoding $encoding -buffersize [pick {20 64 100 4096 4096}] -translation [pick {lf lf auto crlf}]
    if {$::tcl9} {fconfigure $channel -profile [pick {strict tcl8 replace}]}
    return $channel
}

repeat 100 {
    set encoding [pick {iso8859-1 iso8859-1 cp1252 cp1252 cp1251 koi8-r iso8859-15 ascii shiftjis euc-jp iso2022-jp utf-8 utf-8}]
    # This keeps the encoding loaded, and gives it enough for tclval to take an interest.
    set warm [open $scratch w]
    fconfigure $warm -encoding $encoding
    puts $warm [string repeat "plain words " 1500]
    flush $warm

    set channel [configured [open $scratch w] $encoding]
    foreach _ {1 2 3} {show [catch {puts -nonewline $channel [sample_text]}] [tell $channel]}
    catch {close $channel}
    set channel [open $scratch r+b]
    show $encoding [zlib crc32 [read $channel]]
    puts -nonewline $channel [sample_bytes $encoding]
    close $channel

    set channel [configured [open $scratch] $encoding]
    foreach _ [lrepeat 12 {}] {
        set code [catch [pick [list [list gets $channel] [list read $channel [below 40]] [list read $channel [below 250]0]]] text]
        show $code [expr {$code ? "" : [checksum $text]}] [tell $channel] [eof $channel]
    }
    show [catch {checksum [read $channel]} text] [expr {[string is integer $text] ? $text : ""}]
    close $channel
    close $warm
    file delete $scratch
}
file delete $scratch
