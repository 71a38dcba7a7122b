# The commands `binary` and `encoding`.

source [file join [file dirname [info script]] ../support/cases.tcl]

value::choice field {a a3 a* A2 A* b5 B* h3 H* c c2 c* cu* s S* i I2 w W* f d q* x x2 X @1}
# Tcl 8.6.8 aborts on some bad uuencode, with no tclval too, so the releases around it are spared that codec.
set has_uuencode [expr {[package vcompare [info patchlevel] 8.6.11] >= 0}]
value::choice codec [expr {$has_uuencode ? {hex base64 uuencode} : {hex base64}}]
value::choice charset {utf-8 iso8859-1 ascii cp1252 koi8-r unicode shiftjis}

cases 400 {
    binary format $field $text
    binary format $field$field2 $numbers $number
    binary format a*$field $bytes $bytes2
    list [binary scan $bytes $field$field2 first second] [lappend first] [lappend second]
    list [binary scan $text $field first] [lappend first]
    binary encode $codec $bytes
    binary encode $codec $text
    binary decode $codec [binary encode $codec $bytes]
    binary decode $codec -strict $text
    list [string length $bytes] [string index $bytes $index] [string range $bytes $index $index2]
    string cat $bytes $bytes2 $word
    string reverse $bytes
    list [string first $bytes2 $bytes] [string compare $bytes $bytes2] [string match $pattern $bytes]
    list $bytes [llength $bytes]
    encoding convertto $charset $text
    encoding convertto utf-8 $emoji
    encoding convertfrom $charset $bytes
    encoding convertfrom utf-8 $text
    encoding convertfrom $charset [encoding convertto $charset $text]
    zlib inflate [zlib deflate $bytes]
}
