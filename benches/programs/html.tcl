# Parses a page into a tree, and prints its links and its text.
package require htmlparse
package require struct::tree

struct::tree page
htmlparse::2tree "<html><body>[readInput page.html]</body></html>" page
htmlparse::removeVisualFluff page
page walk root node {
    switch -- [page get $node type] {
        a {
            regexp {href="([^"]*)"} [page get $node data] -> target
            puts "link: $target"
        }
        PCDATA {puts [string trim [page get $node data]]}
    }
}
