# Reading `env` while another interpreter changes the environment, in several system encodings.
source [file join [file dirname [info script]] values.tcl]

set names [list SAMPLE_ SAMPLE_A SAMPLE_AB SAMPLE_a SAMPLE_\u00e9 SAMPLE_A\u20ac "SAMPLE_ A"]
set other [interp create]

repeat 200 {
    set usual [encoding system]
    encoding system [pick {utf-8 utf-8 iso8859-1 cp1252 shiftjis}]
    foreach _ [lrepeat 20 {}] {
        set name [pick $names]
        switch [below 4] {
            0 {catch {$other eval [list set env($name) [text_of {a b = " " \u00e9 \\ ~ long-enough-for-a-vector} [pick {3 3 40}]]]}}
            1 {$other eval [list unset -nocomplain env($name)]}
            default {
                set entry [expr {[catch {$other eval [list set env($name)]} value] ? "none" : "$name=$value"}]
                set name [pick [list $name $name $name $name= ${name}=a ${name}B "" =]]
                # The host compares such a name on past its end, with memory that was never set.
                if {$name eq $entry} continue
                show $name [info exists env($name)] [catch {anatomy $env($name)} result] $result
                attempt {set env($name)}
            }
        }
    }
    array unset env SAMPLE_*
    encoding system $usual
}
