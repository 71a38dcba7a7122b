# Gives Tcl 8.6's commands text as tkinter does, with 4-byte characters, whole and cut, and every
# index in and around it. memcheck is the judge. Prints how many commands it ran.

set samples {f09f8d90 61f09f8d90 f09f8d90f09f8d8a 41f09f8d9020c389f09f8d8c 61f0 61f09f 61f09f8d 9f8d9061}
set alone {
    {string reverse $s} {string totitle $s} {string trim $s $t} {string trimright $t $s}
    {string map -nocase [list $t x] $s} {string match -nocase *$t $s} {string is alpha -failindex at $s}
    {string first $t $s} {string last $t $s} {string compare -nocase $s $t} {string repeat $s 2}
    {split $s ""} {split $s $t} {concat $s $t} {subst \\$s} {llength \\$s} {scan $s %c%c%s}
    {scan $s "%\[$t\]%n"} {regexp -all -inline -indices . $s} {regsub -all -nocase $t $s {&\0}}
    {lsort -dictionary [list $s $t]} {lsort -nocase [list $s $t]} {lsearch -nocase [list $s] $t}
    {binary format a*A3 $s $t} {encoding convertto utf-8 $s} {encoding convertto unicode $s}
    {tcl::prefix longest [list $s $s$t] $t} {expr $s} {file tail $s}
}
set indexed {
    {string index $s $i} {string range $s $i $i+1} {string replace $s $i $i $t}
    {string toupper $s $i} {string tolower $s $i $i+2} {string totitle $s $i end}
    {string wordstart $s $i} {string wordend $s $i} {string first $t $s $i} {string last $t $s $i}
    {string compare -length $i $s $s$t} {string equal -nocase -length $i $s $t}
    {format %.*s $i $s} {regexp -start $i -inline .. $s} {regsub -start $i . $s $t}
}

# The values are new each time, so that no command sees the form that another gave them.
proc run {command first second i} {
    set s [encoding convertfrom identity [binary decode hex $first]]
    set t [encoding convertfrom identity [binary decode hex $second]]
    catch $command result
    string bytelength $result
    incr ::count
}

foreach first $samples {
    foreach second $samples {
        foreach command $alone {
            run $command $first $second 0
        }
    }
    for {set i 0} {$i <= 8} {incr i} {
        foreach command $indexed {
            run $command $first $first $i
        }
    }
}
puts "$count commands"
