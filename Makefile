PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
CARGO ?= cargo

export VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -1)
export LIBRARIES := tclval tclval9
PACKAGES := $(LIBRARIES:%=--package %)

TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
RELEASE := $(TARGET)/release
PYTHON_TOOLS := $(TARGET)/tools/python/bin

.PHONY: all demo test rust-test test-large fuzz lint tools bench generate install uninstall

ifeq ($(wildcard Cargo.toml.orig),)
all:
	$(CARGO) build --release $(PACKAGES)
else
# A packaged crate cannot hold a second package, so there tcl9/ is made from the first.
all: tcl9/Cargo.toml tcl9/Cargo.lock
	$(CARGO) build --release --target-dir '$(TARGET)'
	$(CARGO) build --release --target-dir '$(TARGET)' --manifest-path $<

tcl9/Cargo.%: Cargo.%
	mkdir -p $(@D)
	sed -E 's/^name = "tclval"/name = "tclval9"/; s/^(build|path|readme) = "/&..\//' $< >$@
endif

$(RELEASE)/libtclval.so: all ;

demo: all
	$(CC) -Wall -Wextra -Iinclude -o $(TARGET)/demo examples/demo/demo.c -L$(RELEASE) -ltclval -Wl,-rpath,$(RELEASE)
	$(TARGET)/demo

# The downloads leave the processors free for the build.
test:
	$(MAKE) --jobs=2 tools all
	$(MAKE) lint rust-test $(LANGUAGE_TESTS)

rust-test: tools
	$(CARGO) test --no-fail-fast

# The tests that need gigabytes of memory.
test-large:
	$(CARGO) test --test limits -- --ignored

fuzz:
	fuzz/run

lint: tools
	$(CARGO) fmt --check $(PACKAGES)
	$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml
	$(CARGO) clippy --all-targets $(PACKAGES) -- -D warnings
	$(CARGO) clippy --no-default-features --package tclval -- -D warnings
	$(CARGO) clippy --all-targets --manifest-path fuzz/Cargo.toml --target-dir $(TARGET) -- -D warnings
	$(PYTHON_TOOLS)/ruff check
	$(PYTHON_TOOLS)/ruff format --check
	$(PYTHON_TOOLS)/mypy

# Whatever the tests need and the machine lacks.
tools:
	@scripts/system-packages
	@scripts/hosts $(TARGET)/hosts
	@scripts/language-packages $(TARGET)/tools

# ONLY is a regular expression for the names of rows: make bench ONLY=c/split/
bench: bench-rows

# Brings include/tclval.h and docs/functions.md up to date with the exports.
generate:
	TCLVAL_GENERATE=1 $(CARGO) test --test header is_up_to_date

# Under sudo there may be no cargo; `make` must then have run before.
install: $(if $(shell command -v $(CARGO)),all)

install uninstall:
	@DESTDIR='$(DESTDIR)' scripts/install $@ '$(RELEASE)' '$(PREFIX)' '$(LIBDIR)' '$(INCLUDEDIR)'

include packaging/dist.mk
include benches/bench.mk
# The packaged crate has no Python.
-include python/python.mk
