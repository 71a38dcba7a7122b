PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
CARGO ?= cargo

export VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -1)
export LIBRARIES := tclval
PACKAGES := $(LIBRARIES:%=--package %)

TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
RELEASE := $(TARGET)/release
PYTHON_TOOLS := $(TARGET)/tools/python/bin

.PHONY: all demo test test-large fuzz lint tools bench generate install uninstall

all:
	$(CARGO) build --release $(PACKAGES)

$(RELEASE)/libtclval.so: all ;

demo: all
	$(CC) -Wall -Wextra -Iinclude -o $(TARGET)/demo examples/demo/demo.c -L$(RELEASE) -ltclval -Wl,-rpath,$(RELEASE)
	$(TARGET)/demo

test: lint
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
	$(CARGO) clippy --no-default-features -- -D warnings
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
include python/python.mk
