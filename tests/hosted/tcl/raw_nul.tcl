# Text that holds the byte 0 itself, as C code and the encoding `identity` can make it.

set encoding [expr {"identity" in [encoding names] ? "identity" : "iso8859-1"}]
foreach bytes {"ab\0cd ef" "\0\0Ab cD\0" "\xc3\xa9\0x\xc3\xa9 y"} {
    for {set index 0} {$index < 8} {incr index} {
        foreach command {toupper tolower totitle wordend wordstart index} {
            set result [string $command [encoding convertfrom $encoding $bytes] $index]
            puts "$command $index [string length $result] [binary encode hex $result]"
        }
    }
}
