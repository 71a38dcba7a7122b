# Prints the library whose code does each job. The argument is the file of the sample extension.

load [lindex $argv 0] Sample

dict for {function library} [sample::providers {}] {
    puts "the stub table's $function: $library"
}

foreach script {
    {llength $value}
    {lindex $value 0}
    {lrange $value 0 0}
    {lsort $value}
    {join $value}
    {list {*}$value}
} {
    apply [list value $script] [sample::witness {}]
    puts "parsing for $script, with no string yet: [sample::testimony parser]"
    set value [sample::witness {}]
    info complete $value
    apply [list value $script] $value
    puts "parsing for $script: [sample::testimony parser]"
}

foreach script {
    {string length $value}
    {string cat < $value >}
    {append text - $value}
    {split $value}
} {
    apply [list value $script] [list [sample::witness {}] c]
    puts "formatting for $script: [sample::testimony formatter]"
}
