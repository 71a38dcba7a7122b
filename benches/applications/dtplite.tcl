# tcllib's dtplite turns a folder of manual pages into a site, with an index and a table of contents.
package require dtplite

file mkdir site
dtplite::do [list -o site html [inputPath manuals]]
foreach page [lsort [glob site/*.html site/files/*.html]] {puts [fileutil::cat $page]}
