# Turns a manual page in doctools' markup into HTML.
package require doctools

doctools::new formatter -format html
puts [formatter format [join [list {[manpage_begin sample n 1.0] [description] [list_begin definitions]} \
    [readInput manual.man] {[list_end] [manpage_end]}] \n]]
