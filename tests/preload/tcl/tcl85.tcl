# Work on values of every kind, in the language of Tcl 8.5.

set text [string repeat "b {a c} \\\u00e9 \"10\" 9 " 20]
puts [lsort -dictionary $text]
puts [lsearch -all -glob -nocase $text A*]
puts [dict merge $text {9 nine}]
puts [string toupper [string range [concat $text #] 3 40]]
puts [regexp -all -inline {(\d)(\d*)} $text]
puts [format {%5s %.2f %ld} [lindex $text 1] 2.675 [expr {2**40}]]
puts [binary scan [encoding convertto utf-8 $text] H20 hex]$hex
puts [list [info complete "$text \{"] [catch {llength "\{"} message] $message]
puts [exec [info nameofexecutable] << {puts [split a,b ,]}]
