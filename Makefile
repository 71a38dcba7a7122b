PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
CARGO ?= cargo

export VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -1)
export LIBRARIES := tclval tclval9
PACKAGES := $(LIBRARIES:%=--package %)
PROGRAM := --package tclval-cli

TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
RELEASE := $(TARGET)/release
export STANDALONE := $(TARGET)/standalone
PYTHON_TOOLS := $(TARGET)/tools/python/bin

TEST := $(CARGO) test --no-fail-fast --package tclval

# In the name of each test that `make test` leaves to `make test-all`.
FULL_TIER := full_tier
# `make test` gives each seeded test a tenth of its rounds.
FEW_ROUNDS := TCLVAL_TEST_SCALE=$${TCLVAL_TEST_SCALE:-0.1}

.PHONY: all standalone demo fuzz lint lint-standalone lint-fuzz tools other-hosts bench generate install uninstall
.PHONY: test test-all test-build-tree rust-test test-header test-every-round test-full-tier test-assertions test-large check-host

# $(call build,PROFILE,FLAGS,PROGRAM) makes both libraries, and the program if it is named, in the folder of that profile.
ifneq ($(wildcard tcl9/Cargo.toml),)
build = $(CARGO) build --profile $1 $2 $(PACKAGES) $3
else
# A packaged crate cannot hold a second package, so there the first is built twice.
define build
$(CARGO) build --profile $1 $2 --target-dir '$(TARGET)' $(if $3,--package tclval --features tclval/_program $3)
$(CARGO) build --profile $1 $2 --target-dir '$(TARGET)/tcl9' --lib --features tcl9
for kind in so a; do cp -p '$(TARGET)/tcl9/$1'/libtclval.$$kind '$(TARGET)/$1'/libtclval9.$$kind || exit; done
endef
endif

all:
	$(call build,release,,$(PROGRAM))
	@scripts/install in-place '$(RELEASE)'

# The static libraries that have no code for working inside a real Tcl.
STANDALONE_FEATURES := --no-default-features --features standalone
name_standalone = for name in $(LIBRARIES); do ln -f '$1'/lib$$name.a '$1'/lib$$name-standalone.a || exit; done
standalone:
	$(call build,standalone,$(STANDALONE_FEATURES))
	@$(call name_standalone,$(STANDALONE))

$(RELEASE)/libtclval.so: all ;

demo: all
	$(CC) -Wall -Wextra -Iinclude -o $(TARGET)/demo examples/demo/demo.c -L$(RELEASE) -ltclval -Wl,-rpath,$(RELEASE)
	$(TARGET)/demo

# The quick tier. Many of its steps use one processor or none, so two run at a time.
test:
	$(MAKE) --jobs=2 tools all
	$(MAKE) --jobs=2 --output-sync=line lint rust-test $(LANGUAGE_TESTS)

# The releases are built beside the other tests. What nothing here can run is not optimised.
test-all: test
	$(MAKE) --jobs=2 test-build-tree prepare-test-dist UNRUN_OPT_LEVEL=0
	$(MAKE) test-dist UNRUN_OPT_LEVEL=0

test-build-tree:
	MAKEFLAGS= $(MAKE) lint-standalone lint-fuzz test-header test-every-round test-full-tier test-assertions

# Make's limit of two jobs is not meant for Cargo, nor for the builds that the tests start.
rust-test: tools
	MAKEFLAGS= $(FEW_ROUNDS) $(TEST) --package tclval-core -- --skip $(FULL_TIER)

# The headers and the generated docs against the source, and the source against each host's headers.
test-header: tools other-hosts
	$(CARGO) clippy --all-targets --package tclval-header -- -D warnings
	$(CARGO) test --package tclval-header

# The quick tier's seeded tests again, with all their rounds.
test-every-round: tools
	$(TEST) --test ctests -- --skip $(FULL_TIER) differential/
	$(TEST) --test ctests -- --skip $(FULL_TIER) scripts/
	$(TEST) --test hosted --test preload --test text -- --skip $(FULL_TIER)

test-full-tier: tools other-hosts standalone
	@scripts/system-packages libdb5.3-tcl nsf
	$(TEST) --tests -- $(FULL_TIER)
	$(CARGO) test --package tclval9 --lib

# The quick tier's C programs and scripts again, on libraries that check their own invariants.
test-assertions: tools
	$(call build,assertions)
	@scripts/install in-place $(TARGET)/assertions
	$(FEW_ROUNDS) TCLVAL_TEST_LIBDIR=$(TARGET)/assertions $(TEST) \
		--test ctests --test hosted --test limits --test preload --test text -- --skip $(FULL_TIER)

# The tests that need gigabytes of memory.
test-large:
	$(TEST) --test limits -- --ignored

# Compares what scripts print with and without tclval: make check-host LIBTCL=/path/libtcl8.6.so
check-host: all
	@scripts/check-host '$(RELEASE)' '$(TARGET)/check-host' '$(LIBTCL)' '$(ONLY)'

fuzz:
	fuzz/run

lint: tools
	$(CARGO) fmt --check --all
	$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml
	$(CARGO) clippy --all-targets --package tclval-core --package tclval-export $(PACKAGES) $(PROGRAM) -- -D warnings
	$(CARGO) clippy --no-default-features --package tclval -- -D warnings
	RUSTDOCFLAGS='-D warnings' $(CARGO) doc --no-deps --package tclval --package tclval-core
	for source in src/capi/*.c build/*.c scripts/*.c; do $(CC) -O2 -Wall -Wextra -Werror -S -o /dev/null $$source || exit; done
	$(PYTHON_TOOLS)/ruff check
	$(PYTHON_TOOLS)/ruff format --check
	$(PYTHON_TOOLS)/mypy

lint-standalone:
	$(CARGO) clippy $(STANDALONE_FEATURES) $(PACKAGES) -- -D warnings

lint-fuzz:
	$(CARGO) clippy --all-targets --manifest-path fuzz/Cargo.toml --target-dir $(TARGET) -- -D warnings

# Whatever the quick tier needs and the machine lacks.
tools:
	@scripts/system-packages
	@scripts/hosts $(TARGET)/hosts 9.0.1
	@scripts/language-packages $(TARGET)/tools

# The Rust tests would fetch these too, when they came to them.
other-hosts: tools
	@scripts/hosts $(TARGET)/hosts 8.6.11 8.6.16 testing

# ONLY is a regular expression for the names of rows: make bench ONLY=c/split/
bench: bench-rows

# Brings include/tclval.h and docs/functions.md up to date with the exports.
generate:
	TCLVAL_GENERATE=1 $(CARGO) test --package tclval-header is_up_to_date

# Under sudo there may be no cargo; `make all standalone` must then have run before.
install: $(if $(shell command -v $(CARGO)),all standalone)

install uninstall:
	@DESTDIR='$(DESTDIR)' scripts/install $@ '$(RELEASE)' '$(PREFIX)' '$(LIBDIR)' '$(INCLUDEDIR)'

include packaging/dist.mk
include benches/bench.mk
# The packaged crate has no Python.
-include python/python.mk
