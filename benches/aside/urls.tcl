# Takes addresses apart, and resolves a link against each.
package require uri

foreach url [inputLines urls.txt] {
    set parts [uri::split $url]
    puts [list [dict get $parts host] [dict get $parts query] [uri::resolve $url ../images/logo.png]]
}
