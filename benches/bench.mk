# What the benchmark runs. docs/performance.md says how to choose rows, and how to profile one.
BENCH := $(TARGET)/bench
BENCH_CFLAGS := -O2 -g -Wall -Wextra -Werror
BENCH_SHARED := benches/c/main.c benches/c/workloads.c $(wildcard benches/c/*.h)
BENCH_SWEEP := $(wildcard benches/sweep/*.[ch]) benches/c/cpu_clock.h
BENCH_TCL9 := $(TARGET)/hosts/9.0.1/usr
BENCH_TCL9_LIBRARIES := $(BENCH_TCL9)/lib/$(shell $(CC) -print-multiarch)

$(BENCH)/8.6/%: BENCH_TCL = $$(pkg-config --cflags tcl8.6)
$(BENCH)/9.0/%: BENCH_TCL = -I$(BENCH_TCL9)/include/tcl9.0 -L$(BENCH_TCL9_LIBRARIES) -Wl,-rpath-link,$(BENCH_TCL9_LIBRARIES)
BENCH_COMPILE = mkdir -p $(@D) && $(CC) $(BENCH_CFLAGS) $(BENCH_TCL) -o $@ $(filter %.c,$^)

.PHONY: bench-windows bench-programs bench-tools bench-rows
bench-programs: $(addprefix $(BENCH)/,tcllib inputs/large.log 8.6/jim) \
	$(foreach program,libtcl tclval sweep-libtcl sweep-tclval extension.so,$(BENCH)/8.6/$(program) $(BENCH)/9.0/$(program))

bench-rows: bench-programs $(if $(findstring windows,$(or $(ONLY),windows)),bench-windows)
	@python3 benches/run.py --target $(TARGET) --library '$(LIBRARY)' --library9 '$(LIBRARY9)' '$(ONLY)'

bench-tools:
	@scripts/system-packages tcl8.6 tcl8.6-dev tcllib libjim-dev pkg-config valgrind \
		critcl dejagnu environment-modules gpsman libsqlite3-tcl ns2 opensta python3-tk tzdata xvfb
	@scripts/hosts $(TARGET)/hosts 8.6.8 8.6.10 8.6.11 8.6.12 9.0.1 testing relinked-8.6 relinked-9.0 static-8.6 stripped-8.6

# Debian 12's tcllib does not run on Tcl 9.
$(BENCH)/tcllib:
	scripts/unpack-debian $@.partial trixie $$(dpkg --print-architecture) tcllib
	mv $@.partial $@

$(BENCH)/inputs/large.log: $(addprefix benches/,inputs.py alphabets.py projects.py writer.py)
	rm -rf $(@D) && python3 $< $(@D)

$(foreach version,8.6 9.0,$(addprefix $(BENCH)/$(version)/,libtcl tclval)): benches/c/tcl_operations.c $(BENCH_SHARED)
$(foreach version,8.6 9.0,$(addprefix $(BENCH)/$(version)/sweep-,libtcl tclval)): $(BENCH_SWEEP)

$(foreach version,8.6 9.0,$(addprefix $(BENCH)/$(version)/,libtcl sweep-libtcl)): | bench-tools
	$(BENCH_COMPILE) -ltcl$(notdir $(@D))

$(addprefix $(BENCH)/8.6/,tclval sweep-tclval): | bench-tools all
	$(BENCH_COMPILE) -L$(RELEASE) -ltclval -Wl,-rpath,$(RELEASE)

$(addprefix $(BENCH)/9.0/,tclval sweep-tclval): | bench-tools all
	$(BENCH_COMPILE) -L$(RELEASE) -ltclval9 -Wl,-rpath,$(RELEASE)

$(BENCH)/8.6/jim: benches/c/jim_operations.c $(BENCH_SHARED) | bench-tools
	$(BENCH_COMPILE) -ljim

$(BENCH)/%/extension.so: benches/c/extension.c $(wildcard benches/c/*.h) | bench-tools
	$(BENCH_COMPILE) -DUSE_TCL_STUBS -shared -fPIC -ltclstub$*

BENCH_MINGW = scripts/mingw $(CROSS) $(BENCH_CFLAGS) -isystem $(CROSS)/windows/Library/include \
	benches/c/tcl_operations.c $(filter %.c,$(BENCH_SHARED)) -lpthread

bench-windows: libraries-$(WINDOWS) cross-windows
	install -D -t $(BENCH)/windows $(CROSS_BUILD)/$(WINDOWS)/release/tclval.dll
	$(BENCH_MINGW) -o $(BENCH)/windows/tclval.exe $(BENCH)/windows/tclval.dll
	$(BENCH_MINGW) -o $(BENCH)/windows/libtcl.exe $(CROSS)/windows/Library/bin/tcl86t.dll
