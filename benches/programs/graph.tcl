# Builds a weighted graph, and finds its shortest paths and its components.
package require struct::graph
package require struct::graph::op

struct::graph roads
foreach line [inputLines edges.txt] {
    lassign $line from to length
    foreach town [list $from $to] {
        if {![roads node exists $town]} {roads node insert $town}
    }
    roads arc setweight [roads arc insert $from $to] $length
}
puts [lsort -stride 2 [struct::graph::op::dijkstra roads v0 -outputformat distances]]
puts [lmap component [struct::graph::op::tarjan roads] {llength $component}]
