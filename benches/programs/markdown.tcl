# Turns Markdown into HTML.
package require Markdown

puts [Markdown::convert [readInput notes.md]]
