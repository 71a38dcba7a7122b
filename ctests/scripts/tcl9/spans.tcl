# Long lists that share stores, changed at both ends by the host's inline code and by tclval's in turn.

source [file join [file dirname [info script]] ../../support/common.tcl]

set steps [split [string trim {
    set a $b
    set a [lrange $b [below 9] end-[below 9]]
    set a [lrange $b [below 150] end]
    set a [lseq [below 300]]
    set a "$b ; x"
    set a [lassign $a[set a {}] first]
    set a [linsert $a[set a {}] [below 3] [random_text]]
    set a [linsert $b 0 [random_text] [random_text]]
    set a [lreplace $b 0 [below 3]]
    set a [concat [lrange $a 1 end] [lrange $b 0 20]]
    set a [lreverse $a[set a {}]]
    set a [lremove $a 0 end]
    lappend a [random_text]
    lappend a {*}[lrange $b 0 120]
    lpop a 0
    lpop a
    ledit a 0 -1 [random_text]
    ledit a 0 [below 5]
    ledit a 1 2 {*}[random_list]
    ledit a end-[below 3] end [random_text]
    lset a [below 3] [random_text]
    string length $a
    dict size $a
    llength [eval [linsert $a 0 list]]
}] \n]

set names {v0 v1 v2}
foreach name $names {
    set $name [lseq 200]
}

repeat 6000 {
    set step [pick $steps]
    set lambda [list {first_name second_name} "upvar #0 \$first_name a \$second_name b; $step; list"]
    catch {apply $lambda [pick $names] [pick $names]} outcome
    show $step $outcome {*}[lmap name $names {
        # This reads the elements, and gives the list no string.
        if {[catch {join [set $name] |} joined] || [string length $joined] > 4000} {
            set $name [lseq 120]
        }
        checksum $joined
    }]
}
