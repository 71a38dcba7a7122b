# One command a row, on short values (many calls) and on long ones, to catch whatever gets slower.

proc head {name characters} {
    set channel [openInput $name]
    set text [read $channel $characters]
    close $channel
    return $text
}

proc prose {} {head prose.txt 20000}
proc greek {} {string map {a α e ε o ο s σ K Κ M Μ} [prose]}
proc words {} {lrange [split [string map {, "" . "" \n " "} [prose]]] 0 1999}
proc lines {name} {lrange [split [head $name 40000] \n] 0 199}
proc pairs {} {lmap word [words] number [integers] {list $word $number}}
proc copy {text} {string range "$text " 0 end-1}

proc integers {} {
    expr {srand(86)}
    lmap _ [lrepeat 2000 {}] {expr {int(rand() * 10 ** (1 + int(rand() * 8)))}}
}

proc doubles {} {lmap number [integers] {expr {$number / 7.0}}}

# Texts of `size` bytes that differ early: 1,000 of them, or as many as fit in 10 MB.
proc sized {size} {
    lmap number [lrange [integers] 0 [expr {min(1000, 10**7 / $size) - 1}]] {
        string range [string repeat [string reverse $number]x [expr {$size / 2 + 1}]] 0 $size-1
    }
}

# The same, but they differ only at their end.
proc alike {size} {lmap tail [sized $size] {string cat [string repeat a [expr {$size - 4}]] [string range $tail 0 3]}}

proc names {} {lmap number [concat [integers] [integers] [lrange [integers] 0 999]] {string cat core/net_[incr n]_[expr {$number % 100}]}}

# A row that runs a command once for each of some values, as $x.
proc each {name values command} {
    row $name "set values \[$values\]" "lmap x \$values {$command}"
}

row string/compare {set a [prose]; set b [copy $a]} {string compare $a $b}
row string/compare-unicode {set a [greek]; set b [copy $a]; string index $a 0; string index $b 0} {string compare $a $b}
row string/compare-nocase {set a [prose]; set b [string toupper $a]} {string compare -nocase $a $b}
row string/equal-nocase-unicode {set a [greek]; set b [string toupper $a]} {string equal -nocase $a $b}
each string/equal words {string equal $x bane}
row string/first {set text [prose]} {string first needle $text}
row string/last {set text [prose]} {string last needle $text}
each string/index words {string index $x 1}
each string/is-integer {concat [words] [integers]} {string is integer -strict $x}
each string/is-alpha words {string is alpha $x}
each string/length words {string length "$x "}
row string/map {set text [prose]} {string map {& &amp; < &lt; , ; ba BA} $text}
row string/map-nocase {set text [prose]} {string map -nocase {ba 1 KER 2 wis 3} $text}
row string/map-unicode {set text [greek]} {string map {α a ε e , ;} $text}
each string/map-short words {string map {a 4 e 3} $x}
row string/map-1 {set all [sized 1]; set text [join [lrange $all 0 99] ,]; set map [list [lindex $all 0] a [lindex $all 1] b]} {string map $map $text}
row string/map-10 {set all [sized 10]; set text [join [lrange $all 0 99] ,]; set map [list [lindex $all 0] a [lindex $all 1] b]} {string map $map $text}
row string/map-80 {set all [sized 80]; set text [join [lrange $all 0 99] ,]; set map [list [lindex $all 0] a [lindex $all 1] b]} {string map $map $text}
row string/map-2k {set all [sized 2000]; set text [join [lrange $all 0 99] ,]; set map [list [lindex $all 0] a [lindex $all 1] b]} {string map $map $text}
row string/map-100k {set all [sized 100000]; set text [join [lrange $all 0 99] ,]; set map [list [lindex $all 0] a [lindex $all 1] b]} {string map $map $text}
row string/map-near {set all [alike 2000]; set text [join [lrange $all 2 5] ,]; set map [lrange [alike 1000] 0 3]} {string map $map $text}
row string/map-one {set text [prose]; set map {ker KER}} {string map $map $text}
each string/match {lines access.log} {string match {*POST*.html*} $x}
each string/match-nocase words {string match -nocase {*A[k-n]*} $x}
each string/range {lines access.log} {string range $x 10 end-10}
each string/repeat words {string repeat $x 20}
each string/replace words {string replace $x 1 2 --}
row string/reverse {set text [greek]} {string reverse $text}
row string/tolower {set text [prose]} {string tolower $text}
row string/toupper-unicode {set text [greek]} {string toupper $text}
each string/totitle words {string totitle $x}
each string/trim words {string trim "  $x\t"}
each string/trimright-set words {string trimright $x aeiou}
row string/append {set words [words]} {set text ""; foreach x $words {append text $x " "}; set text}
each string/subst words {subst {<$x> [string length $x]\n}}

row split/lines {set text [head access.log 40000]} {split $text \n}
row split/blanks {set text [prose]} {split $text}
row split/several {set text [prose]} {split $text " ,.\n"}
row split/unicode {set text [greek]} {split $text " α"}
row split/characters {set text [prose]} {split $text ""}
each split/fields {lines orders.csv} {split $x ,}
row split/1 {set text [join [sized 1] ,]} {llength [split $text ,]}
row split/10 {set text [join [sized 10] ,]} {llength [split $text ,]}
row split/80 {set text [join [sized 80] ,]} {llength [split $text ,]}
row split/2k {set text [join [sized 2000] ,]} {llength [split $text ,]}
row split/100k {set text [join [sized 100000] ,]} {llength [split $text ,]}
row join/words {set words [words]} {join $words ", "}
each join/short pairs {join $x =}

each list/concat pairs {concat $x $x end}
row list/lappend {set words [words]} {set all {}; foreach x $words {lappend all $x}; set all}
each list/lassign pairs {lassign $x a b; set a}
each list/lindex {lines cells.txt} {lindex "$x " 9 1}
each list/linsert pairs {linsert $x 1 new}
each list/list words {list $x $x}
each list/lrange {lines cells.txt} {lrange $x 2 end-2}
row list/lrepeat {} {lrepeat 2000 a b}
each list/lreplace pairs {lreplace $x 0 0 new}
row list/lreverse {set words [words]} {lreverse $words}
row list/lset {set all [words]} {for {set i 0} {$i < 2000} {incr i} {lset all $i $i}; set all}
row list/in {set words [words]} {expr {"needle" in $words}}
row lsearch/exact {set words [words]} {lsearch -exact $words needle}
row lsearch/glob {set words [words]} {lsearch -all -inline $words *an?a*}
row lsearch/nocase {set words [words]} {lsearch -exact -nocase $words NEEDLE}
row lsearch/regexp {set words [words]} {lsearch -all -regexp $words {^[b-f].*is$}}
row lsearch/index {set pairs [pairs]} {lsearch -index 0 -exact $pairs needle}
row lsearch/names {set names [names]} {lsearch -exact $names core/net_5001_1}
row lsearch/names-glob {set names [names]} {lsearch $names core/net_5001_1}
row lsearch/names-prefix {set names [names]} {lsearch -all $names core/net_49*}
row lsearch/names-suffix {set names [names]} {lsearch -all -inline $names core/*_7}
row lsearch/names-end {set names [names]} {lsearch -all -inline $names *_7}
row lsearch/names-inside {set names [names]} {lsearch -all -inline $names *t_77*}
each lsearch/short words {lsearch -exact {ba bane ker wis a the of and to in} $x}
row lsort/ascii {set words [words]} {lsort $words}
row lsort/dictionary {set names [lmap x [lines cells.txt] {lindex $x 1}]} {lsort -dictionary $names}
row lsort/nocase {set words [words]} {lsort -nocase $words}
row lsort/unique {set words [words]} {lsort -unique $words}
row lsort/integer {set numbers [integers]} {lsort -integer $numbers}
row lsort/real {set numbers [doubles]} {lsort -real -decreasing $numbers}
row lsort/index {set pairs [pairs]} {lsort -integer -index 1 $pairs}
row lsort/1 {set all [sized 1]} {llength [lsort $all]}
row lsort/10 {set all [sized 10]} {llength [lsort $all]}
row lsort/80 {set all [sized 80]} {llength [lsort $all]}
row lsort/2k {set all [sized 2000]} {llength [lsort $all]}
row lsort/100k {set all [sized 100000]} {llength [lsort $all]}
row lsort/2k-alike {set all [alike 2000]} {llength [lsort $all]}
row lsort/2k-dictionary {set all [sized 2000]} {llength [lsort -dictionary $all]}
row lsort/command {set words [lrange [words] 0 199]} {lsort -command {string compare} $words}

each dict/create words {dict create name $x size 1}
row dict/set {set words [words]} {set d {}; foreach x $words {dict set d $x 1}; set d}
each dict/get {lines cells.txt} {dict get $x pins Z}
each dict/parse {lines cells.txt} {dict size "$x "}
row dict/for {set d [concat {*}[pairs]]} {set sum 0; dict for {k v} $d {incr sum $v}; set sum}
row dict/keys {set d [concat {*}[pairs]]} {dict keys $d *a*}
each dict/merge {lines cells.txt} {dict merge $x {area 0 fixed 1}}
row dict/lappend {set words [words]} {set d {}; foreach x $words {dict lappend d [string index $x 0] $x}; set d}
row array/incr {set words [words]} {array unset a; foreach x $words {incr a($x)}; array size a}
row array/set {set flat [concat {*}[pairs]]} {array unset a; array set a $flat; array size a}
row array/get {array set a [concat {*}[pairs]]} {array get a}
row array/names {array set a [concat {*}[pairs]]} {array names a *e*}

each regexp/literal {lines access.log} {regexp {POST} $x}
each regexp/fails {lines access.log} {regexp {(error|warning): \d+} $x}
each regexp/groups {lines access.log} {regexp -inline {^(\S+) \S+ \S+ \[([^\]]+)\] "(\w+) (\S+)} $x}
each regexp/nocase words {regexp -nocase {^[a-k]\w+ER$} $x}
each regexp/back-reference {lrange [words] 0 199} {regexp {(..).*\1} $x}
each regexp/used-once {lrange [words] 0 199} {regexp "^$x\\s+(\\d+)" "bane 12"}
row regexp/all {set text [prose]} {regexp -all -inline {[A-Z]\w+} $text}
row regexp/all-unicode {set text [greek]} {regexp -all -inline {\w+\.} $text}
each regexp/switch words {switch -regexp -- $x {^[a-f] {list 1} is$ {list 2} default {list 3}}}
row regsub/all {set text [prose]} {regsub -all {[,.]\s+} $text {&|}}
row regsub/literal {set text [prose]} {regsub -all ba $text BA}
row regsub/nocase {set text [prose]} {regsub -all -nocase ba $text BA}
row regsub/prune-lacks {set text [head access.log 200000]} {regsub -all {(^|\n)[^\n]*: In function [^\n]*} $text {}}
row regsub/prune-holds {set text "[head access.log 200000]\na.c: In function f\n"} {regsub -all {(^|\n)[^\n]*: In function [^\n]*} $text {}}
row regsub/literal-variable {set text [prose]} {regsub -all wisker $text WISKER changed}
row regexp/long-lacks {set text [head access.log 200000]} {regexp {(\w+) not found} $text}
row regexp/long-holds {set text [head access.log 200000]} {regexp -all -inline {"POST (\S+)} $text}
each regsub/groups {lines orders.csv} {regsub {(\d+)-(\d+)-(\d+)} $x {\3/\2/\1}}

each format/strings words {format "%-12s|%8s" $x $x}
each format/integers integers {format "%08d %x" $x $x}
each format/doubles doubles {format %.3f $x}
each scan/fields {lines samples.txt} {scan $x "%f %f"}
each scan/character words {scan $x %c}
each number/read-integer integers {expr {"$x " + 1}}
each number/read-double doubles {expr {"$x " + 1}}
each number/print-integer integers {string cat [expr {$x + 1}] " "}
each number/print-double doubles {string cat [expr {$x + 1}] " "}
each number/functions doubles {expr {round(sqrt($x) + max($x, 10))}}
each number/big {lrange [integers] 0 199} {expr {($x + 1) ** 9 % 1000003}}
each clock/format {lrange [integers] 0 49} {clock format $x -gmt 1 -format "%Y-%m-%d %H:%M"}

each binary/format integers {binary format Isa4 $x $x abcd}
row binary/scan {set bytes [binary format I* [integers]]} {binary scan $bytes I* numbers; set numbers}
row binary/base64 {set bytes [encoding convertto utf-8 [prose]]} {binary decode base64 [binary encode base64 $bytes]}
row encoding/to-utf-8 {set text [greek]} {encoding convertto utf-8 $text}
row encoding/from-utf-8 {set bytes [encoding convertto utf-8 [greek]]} {encoding convertfrom utf-8 $bytes}

row file/gets {set f [openInput papers.bib]} {seek $f 0; set n 0; while {[gets $f x] >= 0} {incr n}; set n}
row file/read {set f [openInput papers.bib]} {seek $f 0; read $f}
row file/puts {set f [open /dev/null w]; set lines [lines access.log]} {foreach x $lines {puts $f $x}; llength $lines}
each file/names {lines urls.txt} {file rootname [file tail $x]}

proc identity {value} {return $value}
proc count {args} {llength $args}
proc fetch {name} {upvar 1 $name value; return $value}
each call/proc words {identity $x}
each call/args pairs {count {*}$x $x}
each call/upvar words {fetch x}
each call/apply words {apply {value {return $value}} $x}
each call/eval words {eval "identity $x"}
each call/catch {lrange [words] 0 199} {catch {error $x} message; set message}
row call/method {oo::class create C {method m {v} {return $v}}; C create o; set all [words]} {lmap x $all {o m $x}}
row call/coroutine {coroutine c apply {{} {while 1 yield}}; set all [words]} {lmap x $all {c $x}}
each call/compile {lrange [words] 0 199} {proc p {a} "if {\$a > 1} {return $x} else {list \$a $x}"; p 2}
