# Reads an INI file, and prints its settings in order.
package require inifile

set settings [ini::open [inputPath settings.ini] r]
foreach section [lsort -dictionary [ini::sections $settings]] {
    foreach key [lsort [ini::keys $settings $section]] {
        puts "$section.$key = [string totitle [ini::value $settings $section $key]]"
    }
}
