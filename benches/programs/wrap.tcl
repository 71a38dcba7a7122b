# Fills, justifies and indents paragraphs.
package require textutil::adjust

foreach paragraph [lrange [inputLines prose.txt] 0 1999] {
    puts [textutil::adjust::indent [textutil::adjust::adjust $paragraph -length 60 -justify plain] "    "]\n
}
