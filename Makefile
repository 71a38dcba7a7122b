PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
CARGO ?= cargo

TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
RELEASE := $(TARGET)/release
LINK_BUILT := -L$(RELEASE) -ltclval -Wl,-rpath,$(RELEASE)
PYTHON_TOOLS := $(TARGET)/tools/python/bin

.PHONY: all demo test test-large fuzz lint tools bench generate install uninstall

all:
	$(CARGO) build --release

$(RELEASE)/libtclval.so: all ;

demo: all
	$(CC) -Wall -Wextra -Iinclude -o $(TARGET)/demo examples/demo/demo.c $(LINK_BUILT)
	$(TARGET)/demo

test: lint
	$(CARGO) test --no-fail-fast

# The tests that need gigabytes of memory.
test-large:
	$(CARGO) test --test limits -- --ignored

fuzz:
	fuzz/run

lint: tools
	$(CARGO) fmt --check
	$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml
	$(CARGO) clippy --all-targets -- -D warnings
	$(CARGO) clippy --no-default-features -- -D warnings
	$(PYTHON_TOOLS)/ruff check
	$(PYTHON_TOOLS)/ruff format --check
	$(PYTHON_TOOLS)/mypy

# Whatever the tests need and the machine lacks.
tools:
	@scripts/system-packages
	@scripts/hosts $(TARGET)/hosts
	@scripts/language-packages $(TARGET)/tools

# ONLY is a regular expression for the names of rows: make bench ONLY=c/split/
bench: bench-programs
	@python3 benches/run.py --target $(TARGET) '$(ONLY)'

# Brings include/tclval.h and docs/functions.md up to date with the exports.
generate:
	TCLVAL_GENERATE=1 $(CARGO) test --test header is_up_to_date

# Under sudo there may be no cargo; `make` must then have run before.
install: $(if $(shell command -v $(CARGO)),all)

install uninstall:
	@DESTDIR='$(DESTDIR)' scripts/install $@ '$(RELEASE)' '$(PREFIX)' '$(LIBDIR)' '$(INCLUDEDIR)'

include benches/bench.mk
include python/python.mk
