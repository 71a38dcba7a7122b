# The benchmark's programs. To profile one row: perf record target/bench/tclval split pins 1 5
BENCH := $(TARGET)/bench
BENCH_CFLAGS := -O2 -g -Wall -Wextra -Werror
BENCH_SHARED := benches/main.c benches/workloads.c $(wildcard benches/*.h)
TCL_CFLAGS = $$(pkg-config --cflags tcl8.6)

.PHONY: bench-programs
bench-programs: $(addprefix $(BENCH)/,libtcl tclval jim cpu_clock.so)

$(BENCH):
	@scripts/system-packages tcl8.6 tcl8.6-dev tcllib libjim-dev pkg-config valgrind
	mkdir -p $@

$(BENCH)/libtcl: benches/tcl_operations.c $(BENCH_SHARED) | $(BENCH)
	$(CC) $(BENCH_CFLAGS) $(TCL_CFLAGS) -o $@ $(filter %.c,$^) -ltcl8.6

$(BENCH)/tclval: benches/tcl_operations.c $(BENCH_SHARED) $(RELEASE)/libtclval.so | $(BENCH)
	$(CC) $(BENCH_CFLAGS) $(TCL_CFLAGS) -o $@ $(filter %.c,$^) $(LINK_BUILT)

$(BENCH)/jim: benches/jim_operations.c $(BENCH_SHARED) | $(BENCH)
	$(CC) $(BENCH_CFLAGS) -o $@ $(filter %.c,$^) -ljim

$(BENCH)/cpu_clock.so: benches/cpu_clock.c benches/cpu_clock.h | $(BENCH)
	$(CC) $(BENCH_CFLAGS) $(TCL_CFLAGS) -DUSE_TCL_STUBS -shared -fPIC -o $@ $< -ltclstub8.6
