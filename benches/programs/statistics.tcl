# Describes two columns of measurements.
package require math::statistics

foreach line [inputLines samples.txt] {
    lassign $line x y
    lappend xs $x
    lappend ys $y
}
foreach column [list $xs $ys] {
    puts [math::statistics::basic-stats $column]
    puts [math::statistics::median $column]
    puts [math::statistics::quantiles $column {0.05 0.25 0.75 0.95}]
    puts [math::statistics::histogram {5 10 20 40 60 80 100} $column]
}
puts [math::statistics::corr $xs $ys]
puts [math::statistics::linear-model $xs $ys]
puts [join [math::statistics::linear-residuals $xs $ys] \n]
