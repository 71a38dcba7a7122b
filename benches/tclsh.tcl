# Times one operation in tclsh, and serves run.py as main.c does.
# usage: tclsh tclsh.tcl BUILD_DIRECTORY OPERATION WORKLOAD
lassign $argv build operation workload
load [file join $build cpu_clock.so] Cpuclock

set source [open |[list [file join $build libtcl] print $workload 1]]
set elements [split [read -nonewline $source] \n]
close $source

# A value that is a list already would not be parsed again, nor would one with a string be formatted again.
proc freshString {} {return "$::text "}
proc freshList {} {lrange $::elements 0 end}

proc expectRepresentation {pattern value} {
    if {![string match $pattern [tcl::unsupported::representation $value]]} {
        error "the value is not fresh"
    }
}

proc step {total word} {expr {$total + [string length $word]}}

# Each operation returns a checksum.
namespace eval operations {
    proc parse {} {llength [freshString]}

    proc format {} {string bytelength [freshList]}

    proc procs {} {
        set total 0
        foreach word $::elements {set total [step $total $word]}
        return $total
    }

    proc dicts {} {
        set counts {}
        foreach word $::elements {dict incr counts $word}
        set total 0
        foreach word $::elements {incr total [dict get $counts $word]}
        return $total
    }

    proc sorting {} {lsearch -sorted -bisect [lsort $::elements] m}

    proc regsub {} {
        set total 0
        foreach word [lrange $::elements 0 1999] {incr total [::regsub -all {[aeiou]+} $word {<&>} marked]}
        return $total
    }

    proc interps {} {
        set child [interp create]
        set commands [llength [$child eval {info commands}]]
        interp delete $child
        return $commands
    }
}

set text [string cat [freshList] " "]
foreach round {1 2} {
    expectRepresentation "value is a pure string *" [freshString]
    expectRepresentation "value is a list *no string representation" [freshList]
    operations::$operation
}

while {[gets stdin rounds] > 0} {
    set start [cpuNanoseconds]
    time {set checksum [operations::$operation]} $rounds
    puts "[expr {[cpuNanoseconds] - $start}] [string bytelength $text] $checksum"
    flush stdout
}
