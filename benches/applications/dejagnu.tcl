# DejaGnu checks a compiler's messages against the comments in its test cases. This runs in Expect.

# The summary names the time of the run.
proc timestamp {args} {return 0}
set argv0 /usr/share/dejagnu/runtest.exp
set argv [list --tool compiler --srcdir [file rootname [info script]] --build x86_64-pc-linux-gnu --all]
source $argv0
