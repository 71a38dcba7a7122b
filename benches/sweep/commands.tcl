# The sweep's cases for the commands that have fast paths. ../tclsh/sweep.tcl says what a case is.

sweep format/plain {} {lmap x $items {format <%s> $x}}
sweep format/alone {} {lmap x $items {format %s $x}}
sweep format/padded {} {lmap x $items {format {%-20s|%12s} $x $x}}
sweep format/cut {} {lmap x $items {format <%.5s> $x}}
sweep format/star {} {lmap x $items {format %*s 20 $x}}
sweep format/unused-argument {set text [text]} {format %d 1 $text}
sweep format/late-exception {} {lmap x $items {format {%s %e %g %8.3f %c %llx} $x 1.5 2.5 3.5 65 255}}
sweep format/late-byte-array {set bytes [binary format a* abc]} {lmap x $items {format {%s %s %s} $x $x $bytes}}
sweep format/template {set template [string map {% _} [text]]%d} {format $template 1}
sizes format/integers {set all [numbers $items]} {lmap n $all {format {%d %08x} $n $n}}
sizes format/wide-hex {set all [numbers $items]} {lmap n $all {format %016lx $n}}
sizes format/prefixed-hex {set all [numbers $items]} {lmap n $all {format %#x $n}}
sizes format/binary {set all [numbers $items]} {lmap n $all {format %b $n}}
sizes format/character {set all [lmap n [numbers $items] {expr {$n % 2000 + 1}}]} {lmap n $all {format %c $n}}
sizes format/mixed {set all [numbers $items]} {lmap n $all {format {%016lx %#x %b %*s %c} $n $n $n 12 word 65}}
sizes format/doubles {set all [lmap n [numbers $items] {expr {$n / 7.0}}]} {lmap n $all {format {%.3f %g} $n $n}}

sweep join/plain {} {join $items ", "}
sweep join/no-separator {} {join $items {}}
sweep join/long-separator {set few [lrange $items 0 9]; set text [text]} {join $few $text}
sweep join/late-nul {lappend items a\0b} {join $items}
sweep join/late-byte-array {lappend items [binary format a* abc]} {join $items}
sweep join/pairs {set pairs [lmap x $items {list $x $x}]} {lmap pair $pairs {join $pair =}}
sizes join/numbers {set all [numbers $items]} {join $all ,}

sweep lsearch/first {} {lsearch -exact $items $first}
sweep lsearch/absent {} {lsearch -exact $items $absent}
sweep lsearch/other-length {} {lsearch -exact $items x}
sweep lsearch/duplicates {set all [lmap _ $items {fresh $first}]} {lsearch -all -exact $all $first}
sweep lsearch/not {} {lsearch -all -inline -not -exact $items $first}
sweep lsearch/nocase {} {lsearch -exact -nocase $items $absent}
sweep lsearch/prefix {} {lsearch -all $items abc*}
sweep lsearch/suffix {} {lsearch -all $items *abc}
sweep lsearch/inside {} {lsearch -all $items *abc*}
sweep lsearch/early-inside {set all [lmap x $items {string cat abc $x}]} {lsearch -all $all *abc*}
sweep lsearch/any {} {lsearch -all $items {?[a-c]*}}
sweep lsearch/index {set pairs [lmap x $items {list 1 $x}]} {lsearch -exact -index 1 $pairs $absent}
sweep lsearch/late-short-row {set pairs [lmap x $items {list 1 $x}]; lappend pairs 1} {catch {lsearch -exact -index 1 $pairs $absent}}
sweep lsearch/sorted {set all [lsort $items]} {lsearch -sorted $all $last}

sweep lsort/plain {} {lsort $items}
sweep lsort/sorted {set all [lsort $items]} {lsort $all}
sweep lsort/duplicates {set all [lmap _ $items {lindex $items [expr {[incr n] % 5 % [llength $items]}]}]} {lsort -unique $all}
sweep lsort/alike {set all [lmap x $items {string cat $first [incr n 7919]}]} {lsort $all}
sweep lsort/late-nul {lappend items $first\0} {lsort $items}
sweep lsort/dictionary {} {lsort -dictionary $items}
sweep lsort/dictionary-late-accent {lappend items é$first} {lsort -dictionary $items}
sweep lsort/dictionary-late-nul {lappend items $first\0} {lsort -dictionary $items}
sweep lsort/dictionary-duplicates {set all [lmap _ $items {string cat $first [expr {[incr n] % 5}]}]} {lsort -dictionary -unique $all}
sweep lsort/dictionary-unique {} {lsort -dictionary -unique $items}
sweep lsort/abbreviated {} {lsort -dict -uniq $items}
sweep lsort/index {set pairs [lmap x $items {list 1 $x}]} {lsort -index 1 $pairs}
sweep lsort/nocase {set some [lrange $items 0 9999]} {lsort -nocase $some}
sizes lsort/integers {set all [numbers $items]} {lsort -integer $all}
sizes lsort/integer-duplicates {set all [lmap n [numbers $items] {expr {$n % 5}}]} {lsort -integer -unique $all}
sizes lsort/late-error {set all [numbers $items]; lappend all x} {catch {lsort -real $all}}

sweep regsub/absent {set text [text]} {regsub -all %NAME% $text x changed; set changed}
sweep regsub/often {set text [text ,]} {regsub -all , $text {; } changed; set changed}
sweep regsub/unused-replacement {set long [string map {& _ \\ _} [text]]} {regsub -all %NAME% {no name here} $long}
sweep regsub/each {} {lmap x $items {regsub -all a $x b changed}}
sweep regsub/late-special {set long [string map {& _ \\ _} [text]]&} {regsub -all a banana $long}

sweep scan/word {} {lmap x $items {scan $x %s}}
sweep scan/character {} {lmap x $items {scan $x %c}}
sweep scan/early-mismatch {} {lmap x $items {scan $x {!%s %d}}}
sweep scan/late-text {set all [lmap x $items {string cat "12 34 5.5 " $x}]} {lmap x $all {scan $x {%d %d %f %s}}}
sweep scan/late-exception {set all [lmap x $items {string cat $x " 1e5"}]} {lmap x $all {scan $x {%s %f}}}
sweep scan/late-conversion {set all [lmap x $items {string cat $x " 17"}]} {lmap x $all {scan $x {%s %o}}}
sweep scan/set {} {lmap x $items {scan $x {%[^,],%d}}}
sizes scan/numbers {set all [lmap n [numbers $items] {string cat $n " " $n.5}]} {lmap x $all {scan $x {%d %f} a b}}

sweep split/lines {set text [text ,]} {split $text ,}
sweep split/blanks {set text [text]} {split $text}
sweep split/absent {set text [text]} {split $text ~}
sweep split/each {} {lmap x $items {split $x a}}
sweep split/other-separator {set text [text §]} {split $text §}

sweep string-map/absent {set text [text]} {string map {<< a >> b} $text}
sweep string-map/often {set text [text ,]} {string map {, {; } < &lt;} $text}
sweep string-map/one-pair {set text [text ,]; set map {, ;}} {string map $map $text}
sweep string-map/each {} {lmap x $items {string map {a 4 e 3} $x}}
sweep string-map/long-map {set map [concat {*}[lmap x [lrange $items 0 299] {list $x 1}]]} {string map $map $last}
sweep string-map/nocase {set text [text]} {string map -nocase {ab 1 CD 2} $text}
sweep string-map/nocase-late-accent {} {lmap x $items {string map -nocase {ab 1 cd 2 é 3} $x}}
