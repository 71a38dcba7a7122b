# Loads a table, sorts and searches it, and prints it in columns.
package require csv
package require struct::matrix

struct::matrix orders
orders add columns 7
foreach line [lrange [inputLines orders.csv] 0 349] {
    orders add row [csv::split $line]
}
orders sort rows 1
puts [orders search -glob all *an*]
orders delete column 5
puts [orders format 2string]
