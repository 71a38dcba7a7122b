# Sends characters across the end of a channel's buffer, at every small size and offset.
# Prints each case that goes wrong, and then how many it ran.
# usage: channels.tcl SCRATCH-FILE

lassign $argv path
set cases 0
set lenient [expr {[package vsatisfies [info tclversion] 9-] ? {-profile tcl8} : {}}]

# Two 4-byte characters in a row, then the shorter kinds.
set sampleBytes [binary decode hex f09f9880f48fbfbfc3a9e697a500f09f8d90]
set sample [encoding convertfrom utf-8 $sampleBytes]

proc expect {case actual expected} {
    incr ::cases
    if {$actual ne $expected} {
        puts "$case: [binary encode hex [encoding convertto utf-8 [string range $actual end-20 end]]]"
    }
}

proc store {bytes} {
    set file [open $::path wb]
    puts -nonewline $file $bytes
    close $file
}

proc stored {} {
    set file [open $::path rb]
    try {read $file} finally {close $file}
}

proc configured {channel size args} {
    fconfigure $channel -encoding utf-8 -buffersize $size {*}$args
    return $channel
}

proc by_lines {channel} {
    while {[gets $channel line] >= 0} {
        lappend lines $line
    }
    join $lines \n
}

proc by_chars {count channel} {
    while {![eof $channel]} {
        append text [read $channel $count]
    }
    return $text
}

proc check_reading {size bytes text} {
    store $bytes
    foreach reader {read by_lines {by_chars 1} {by_chars 2} {by_chars 7}} {
        set channel [configured [open $::path] $size]
        expect "$reader, size $size, [string length $bytes] bytes" [{*}$reader $channel] $text
        close $channel
    }
}

# The bytes arrive `step` at a time, and are asked for after each.
proc check_waiting {size step bytes text} {
    # A `gets` that must wait loses bytes in libtcl's own buffers if they are smaller than a
    # character, or if the first character of its line straddles them.
    set readers [expr {$size >= 4 && [string match a* $text] ? {read gets} : {read}}]
    foreach reader $readers {
        lassign [chan pipe] in out
        configured $in $size -blocking 0
        fconfigure $out -translation binary -buffering none
        set got ""
        for {set at 0} {![eof $in]} {incr at $step} {
            if {$at < [string length $bytes]} {
                puts -nonewline $out [string range $bytes $at [expr {$at + $step - 1}]]
            } elseif {$out in [chan names]} {
                close $out
            }
            append got [$reader $in]
        }
        close $in
        if {$reader eq "gets"} {
            set text [string map {\n ""} $text]
        }
        expect "waiting $reader, size $size, step $step" $got $text
    }
}

proc check_writing {size bytes text} {
    foreach buffering {full line none} {
        set channel [configured [open $::path w] $size -buffering $buffering]
        puts -nonewline $channel $text
        close $channel
        expect "puts, size $size, $buffering, [string length $bytes] bytes" [stored] $bytes
    }
}

proc check_source {offset} {
    set start "set result \""
    set padding [string repeat a [expr {$offset - [string length $start]}]]
    store $start$padding$::sampleBytes\"
    expect "source, offset $offset" [source -encoding utf-8 $::path] $padding$::sample
}

# A file that ends inside a character gives the bytes that it has.
proc check_cut {size offset} {
    set padding [string repeat a $offset]
    foreach {bytes in8 in9} {\xf0 \xf0 \xf0 \xf0\x9f \xf0\x9f \xf0\u178 \xf0\x9f\x98 \xf0\x9f\x98 \xf0\u178\u2dc} {
        store $padding$bytes
        set channel [configured [open $::path] $size {*}$::lenient]
        set expected $padding[expr {$::lenient eq "" ? $in8 : $in9}]
        expect "cut, size $size, offset $offset" [read $channel] $expected
        # `eof` turns true before the last of them are read.
        seek $channel 0
        set text ""
        while {[set next [read $channel 1]] ne ""} {append text $next}
        expect "cut, singly, size $size, offset $offset" $text $expected
        close $channel
    }
}

# The count is met by the first of three bytes, and the usual loop must still get the other two.
proc check_cut_at_count {size offset} {
    set bytes [string repeat a $offset]\xf0\x9f\x98
    store $bytes
    set channel [configured [open $::path] $size]
    expect "cut at the count, size $size, offset $offset" [by_chars [expr {$offset + 1}] $channel] $bytes
    seek $channel 0
    set copy [file tempfile]
    fconfigure $copy -encoding iso8859-1
    fcopy $channel $copy
    seek $copy 0
    # With any other offset, libtcl's own `fcopy` may drop the last byte.
    if {($offset + 1) % $size == 0} {expect "cut, copied, size $size" [read $copy] $bytes}
    close $copy
    close $channel
}

proc check_all {size offset} {
    set padding [string repeat a $offset]
    set bytes $padding$::sampleBytes\nb$::sampleBytes
    set text $padding$::sample\nb$::sample
    check_reading $size $bytes $text
    check_writing $size $bytes $text
    check_cut $size $offset
    if {$offset <= 4} {
        foreach step {1 2 3 5} {
            check_waiting $size $step $bytes $text
        }
    }
}

for {set size 1} {$size <= 18} {incr size} {
    for {set offset 0} {$offset <= $size + 3} {incr offset} {
        check_all $size $offset
    }
}
for {set offset 4076} {$offset <= 4098} {incr offset} {
    check_all 4096 $offset
    check_source $offset
}
if {$lenient eq ""} {
    foreach {size offset} {4096 4095 4096 4094 4096 4093 4096 5000 4096 2 16 15} {
        check_cut_at_count $size $offset
    }
}
puts "$cases cases"
