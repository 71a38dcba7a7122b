# Packages of tcllib at work on random values.

source [file join [file dirname [info script]] ../../../ctests/support/common.tcl]

foreach package {
    csv json json::write math::bignum math::linearalgebra math::statistics snit struct::graph
    struct::list struct::matrix struct::set struct::tree textutil yaml
} {
    package require $package
}

proc structures {} {
    struct::tree tree
    struct::graph graph
    graph node insert root
    repeat 30 {
        set node [tree insert [pick [lsort [tree nodes]]] end]
        tree set $node [random_text] [random_list]
        graph node set [graph node insert $node] label [random_text]
        graph arc insert $node [pick [lsort [graph nodes]]]
    }
    struct::tree copy deserialize "[tree serialize] "
    foreach node [lsort [copy nodes]] {
        show [copy depth $node] [copy getall $node] [lsort [graph nodes -adj $node]]
    }
    repeat 30 {
        set left [random_list]
        set right [concat [lrange $left 1 3] [random_list]]
        show [lsort [struct::set union $left $right]] [lsort [struct::set intersect $left $right]]
        show [struct::list longestCommonSubsequence $left $right] [struct::list flatten $right]
    }
}

proc tables {} {
    struct::matrix table
    table add columns 6
    repeat 40 {
        set line [csv::join [random_list]]
        show $line [csv::split $line]
        table add row [csv::split $line]
    }
    table sort rows 0
    show [table serialize] [csv::joinmatrix table]
}

proc documents {} {
    repeat 25 {
        set strings [lmap text [random_list] {json::write string $text}]
        set document [json::write object name [json::write string [random_text]] \
            items [json::write array {*}$strings]]
        show $document
        attempt {json::json2dict $document}

        set document [yaml::dict2yaml [dict create items [random_list] size [below 99]]]
        show $document
        attempt {yaml::yaml2dict $document}
    }
    show [yaml::yaml2dict "a: \[1, {b: c d}\]\ne:\n  - \"f\\tg\"\n  - |\n    h\n    i\n"]
}

proc prose {} {
    repeat 30 {
        set text [join [random_list 2]]
        show [textutil::adjust $text -length 20] [textutil::indent $text "> "]
        show [textutil::splitx $text {[\s;]+}] [textutil::untabify2 $text] [textutil::cap $text]
    }
}

proc numbers {} {
    repeat 10 {
        set sample [lmap _ {1 2 3 4 5 6} {expr {rand() * 100}}]
        show [math::statistics::basic-stats "$sample "] [math::statistics::median $sample]
        set matrix [list [lrange $sample 0 1] "[lrange $sample 2 3] "]
        show [math::linearalgebra::solveGauss $matrix [lrange $sample 4 5]]
        set base [math::bignum::fromstr [below 100000]]
        show [math::bignum::tostr [math::bignum::pow $base [math::bignum::fromstr 9]]]
    }
}

snit::type journal {
    option -title -default untitled
    variable entries {}
    method add {args} {lappend entries $args}
    method {show all} {} {list $options(-title) {*}$entries}
}

proc objects {} {
    repeat 20 {
        set journal [journal %AUTO% -title [random_text]]
        $journal add {*}[random_list]
        $journal add [random_text]
        show [$journal show all] [$journal configure -title]
        attempt {$journal configure -[random_text] 1}
        $journal destroy
    }
}

structures
tables
documents
prose
numbers
objects
