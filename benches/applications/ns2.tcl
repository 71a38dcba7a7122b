# The network simulator ns-2 builds a tree of routers, and sends a file over TCP from each leaf. This runs in `ns`.
set ns [new Simulator]
set nodes [list [$ns node]]
for {set number 1} {$number < 150} {incr number} {
    lappend nodes [set node [$ns node]]
    $ns duplex-link $node [lindex $nodes [expr {($number - 1) / 3}]] 10Mb 2ms DropTail
}
set senders [lmap node [lrange $nodes 50 end] {
    set sender [$ns create-connection TCP/Reno $node TCPSink [lindex $nodes 0] 0]
    $ns at 0.01 [list [$sender attach-app FTP] start]
    set sender
}]
$ns at 1.0 [list $ns halt]
$ns run
foreach sender $senders {puts [$sender set ack_]}
