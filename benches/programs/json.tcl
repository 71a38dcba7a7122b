# Parses one JSON document a line, and writes a summary of each as JSON.
package require json
package require json::write

proc main {} {
    foreach line [inputLines orders.jsonl] {
        set order [json::json2dict $line]
        set total 0
        foreach item [dict get $order items] {
            set total [expr {$total + [dict get $item count] * [dict get $item price]}]
        }
        set tags [lmap tag [dict get $order tags] {json::write string $tag}]
        puts [json::write object id [dict get $order id] name [json::write string [dict get $order name]] \
            tags [json::write array {*}$tags] total $total]
    }
}
main
