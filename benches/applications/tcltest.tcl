# Tcl's own test harness runs a suite, in which a few tests fail.
package require tcltest
namespace import tcltest::*

configure -verbose {body error pass}
source [inputPath suite.test]
cleanupTests
