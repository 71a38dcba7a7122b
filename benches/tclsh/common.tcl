# What every script of the benchmark starts with. BENCH_BUILD names the folder that `make bench` fills.

# The same tcllib on every host, and none of its accelerators in C.
set auto_path [list [info library] {*}[glob $env(BENCH_BUILD)/tcllib/usr/share/tcltk/tcllib*]]

proc inputPath {name} {file join $::env(BENCH_BUILD) inputs $name}

proc openInput {name} {
    set channel [open [inputPath $name]]
    fconfigure $channel -encoding utf-8
    return $channel
}

proc readInput {name} {
    set channel [openInput $name]
    set text [read -nonewline $channel]
    close $channel
    return $text
}

proc inputLines {name} {split [readInput $name] \n}
