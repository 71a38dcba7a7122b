# Parses a bibliography, and lists it by year.
package require bibtex

set papers [lmap record [bibtex::parse [readInput papers.bib]] {
    set fields [lindex $record 2]
    list [dict get $fields year] [dict get $fields author] [dict get $fields title]
}]
foreach paper [lsort -index 0 -integer $papers] {puts [join $paper ". "]}
