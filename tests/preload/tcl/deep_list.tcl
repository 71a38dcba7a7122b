set list {a b}
for {set depth 0} {$depth < 200000} {incr depth} {
    set list [list a $list]
}
puts "[string length $list] [string range $list 0 8] [string range $list end-2 end]"
