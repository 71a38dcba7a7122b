source [file join [file dirname [info script]] values.tcl]

proc key {kind} {
    switch $kind {
        words {text_of {a b B abcdefg abcdefgh ~ " "} 3}
        names {text_of {a A b B z Z _ / : \[ 0 0 00 1 9 10 12345678901234567890 - . ,} 5}
        accented {text_of {a z \x7f \x80 \u00e9 \u07ff \u0800 \u65e5 \ucfff} 4}
        cases {text_of {a A k K \u212a \u00e9 \u00c9 \u044f \u042f \u01c4 \u01c5 \u01c6 \u0130 i \u65e5 0 07 7} 4}
        nuls {text_of {a A \0 \0 \x01 1 0 \u00e9 aaaaaaa} 4}
        chains {string cat [string repeat [pick {a a A \u00e9}] [below 90]] [pick [list {} {} [key odd] [string repeat 9 [pick {254 255 256}]][below 3]]]}
        integers {pick [list [below 10] -[below 10] [below 100000] 0x1f " 7" 010 9223372036854775807 -9223372036854775808]}
        reals {pick [list [below 5] [expr {rand() - 0.5}] 0.0 -0.0 1e3 1000 Inf -Inf 5e-324 -5e-324 9007199254740993]}
        long {string cat [pick {{} a path/to/ path/to/a/name/that/is/longer/than/most/}] [key [pick {names accented}]] [string repeat x [pick {0 40}]]}
        tails {string cat [below 100000] [string repeat x 33] [key odd]}
        odd {pick [list "" x NaN 1.5 08 18446744073709551615 1[string repeat 0 30] \0 \ud83d\ude00 \uffff \{ [malformed]]}
    }
}

repeat 500 {
    lassign [pick {
        {words {}} {words -ascii} {accented {}} {names -dictionary} {names -dictionary} {names {}}
        {long {}} {long -dictionary} {tails {}} {tails -dictionary}
        {cases -dictionary} {cases -dictionary} {cases {}} {chains {}} {chains -dictionary} {names -dict}
        {nuls -dictionary} {nuls {}} {accented -dictionary} {integers -integer} {integers -real} {reals -real} {integers -dictionary}
    }] kind options
    set odds [pick {10000 10000 10000 30}]
    set some_key {disguised [key [expr {[below $odds] ? $kind : "odd"}]]}
    set count [pick {0 6 24 30 37 66 66 72 73 120}]
    if {[below 3]} {
        set values [several $count $some_key]
        lappend options {*}[pick {{} {} {} {-stride 2} {-stride 3 -index 2} {-index 1 -stride 2} {-index 0}}]
    } else {
        set values [several $count {set row [several [expr {[below $odds] ? 3 : 1}] $some_key]; pick [list $row "$row "]}]
        lappend options {*}[pick {{-index 0} {-index 1} {-index 2} {-index 2} {-index end} {-stride 2 -index {1 1}}}]
    }
    lappend options {*}[pick {{} {} -decreasing -unique {-unique -decreasing} {-decreasing -increasing}}]
    if {[below 10] == 0} {
        lappend options {*}[pick {-nocase -indices -dec -d -uniq -in -inc {-inde 0} {-str 2} -index {-index 3} {-index 01} {-stride 1} {-stride 2 -index 2} -x -real}]
    }
    if {[below 5] == 0} {set values [disguised $values]}
    if {[below 5] == 0} {set options [lmap option $options {disguised $option}]}
    observe lsort {*}$options $values
}

# One pair of keys that start alike, and then have any bytes, among keys that are plain.
repeat 600 {
    set start [string repeat a [pick {0 0 5 6 7 23 100}]][text_of {a \u00e9 \u65e5 1} 2][string repeat b [pick {0 0 0 40}]]
    set early [expr {[below 5] ? "" : "[string repeat a 12][malformed]"}]
    set pair [several 2 {string cat $early $start [if {[below 2]} malformed {key [pick {accented odd}]}]}]
    show [lsort {*}[pick {{} {} -unique -dictionary}] [list {*}$pair {*}[lrepeat 62 ~]]]
    # The same with a copy of one, which no byte in it can set apart.
    set copy [string cat [lindex $pair 0] [pick {"" "" b}]]
    show [lsort {*}[pick {{} -unique -decreasing}] [list [lindex $pair 0] $copy {*}[lrepeat 62 ~]]]
}

# A title case equals both other cases, so the outcome turns on the order in which the host merges.
repeat 30 {
    show [lsort -dictionary {*}[pick {{} -unique}] [several 40 {pick {a b c \u01c4 \u01c5 \u01c6}}]]
}

# One value as an option, a row and a key.
set one [string range 11 1 end]
observe lsort -integer -index $one [lrepeat 30 [list 2 $one]]
observe lsort -integer -index 0 [concat {*}[lrepeat 15 [list $one [list $one]]]]
observe lsort
observe lsort [string repeat " " 60]

foreach {kind options} {words {} names -dictionary reals {-real -unique}} {
    show [lsort {*}$options [several 3000 {key $kind}]]
}
if {[info commands lseq] ne ""} {
    observe lsort -integer -decreasing [lseq 40]
    observe lsort -index 1 [several 30 {lseq [below 9] 20}]
}
