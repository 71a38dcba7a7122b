# The `string` command, and the other ways to put text together.

source [file join [file dirname [info script]] ../support/cases.tcl]

value::choice class {
    alnum alpha ascii boolean control digit double entier false graph integer list lower print
    punct space true upper wideinteger wordchar xdigit
}

cases 300 {
    string length $text
    string index $text $index
    string range $text $index $index2
    string replace $text $index $index2
    string replace $text $index $index2 $word
    string reverse $text
    string repeat $text $count
    string cat $text $word $text2
    string first $word $text
    string first $word $text $index
    string last $word $text $index
    string compare $text $text2
    string compare $word $word2
    string compare -nocase -length $count $text $text2
    string equal $text [string range $text 0 end]
    string equal -nocase $word $word2
    string match $pattern $text
    string match -nocase $pattern $word
    string map $pairs $text
    string map -nocase $pairs $text
    string map [list $word $word2] $text
    string toupper $text
    string toupper $text $index $index2
    string tolower $text
    string tolower $text $index
    string totitle $text
    string totitle $text $index $index2
    string trim $text
    string trim $text $word
    string trimleft $text $text2
    string trimright $text $text2
    string wordstart $text $index
    string wordend $text $index
    list [string is $class -failindex at $text] [lappend at]
    string is $class -strict $number
    append text $text2; set text "$text"
    append text $word $bytes $text
    string length $text; append text $text2; list [string length $text] [string index $text end]
    string index $text 0; append text $bytes; string range $text $index end
    append bytes $bytes2; list [string length $bytes] $bytes
    string cat "$text$word" "<$number>"
    subst -nocommands $text
    subst -nocommands -novariables $text
    subst -nobackslashes {$text[string index $text $index]\n}
    info complete $text
    list [string length $emoji] [string index $emoji $index]
    string range $emoji $index $index2
    string reverse $emoji
    string first [string index $emoji2 0] $emoji
    string compare $emoji $emoji2
    string trim $emoji $emoji2
    string match *$emoji2 $emoji
    string map [list $emoji2 x] $emoji
    append emoji $emoji2; list [string length $emoji] $emoji
}
