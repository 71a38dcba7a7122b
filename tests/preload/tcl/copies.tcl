# Loads each of the arguments, which are copies of the sample extension, and passes values through all.

source [file join [file dirname [info script]] ../../../ctests/support/common.tcl]

foreach file $argv {
    load $file Sample
    rename sample::rotate rotate[incr copies]
    set value "[random_list] "
    for {set copy 1} {$copy <= $copies} {incr copy} {
        set value [rotate$copy "[rotate$copy $value] $copy"]
    }
    show $value
}
