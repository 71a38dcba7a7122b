PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
CARGO ?= cargo

TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
RELEASE := $(TARGET)/release
LINK_BUILT := -L$(RELEASE) -ltclval -Wl,-rpath,$(RELEASE)

.PHONY: all bench

all:
	$(CARGO) build --release

$(RELEASE)/libtclval.so: all ;

# ONLY is a regular expression for the names of rows: make bench ONLY=c/split/
bench: bench-programs
	@python3 benches/run.py --target $(TARGET) '$(ONLY)'

include benches/bench.mk
