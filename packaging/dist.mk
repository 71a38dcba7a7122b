# Releases: built on x86-64 for each processor, and linked by Zig against an old glibc.
PROCESSORS := x86_64 aarch64
GLIBC := 2.17
DIST := $(TARGET)/dist
UNPACKED := $(TARGET)/unpacked
CROSS := $(TARGET)/cross
CROSS_BUILD := $(TARGET)/cross-build

# Functions of a processor: its Rust target, what to put before a command that builds for it (in
# another folder, if one is named), and where its libraries are built.
triple = $1-unknown-linux-gnu
cross = CARGO_TARGET_DIR=$(or $2,$(CROSS_BUILD)) $(CURDIR)/scripts/cross $(CROSS) $1
cross_release = $(CROSS_BUILD)/$(call triple,$1)/release
cross_standalone = $(CROSS_BUILD)/$(call triple,$1)/standalone

# The optimisation of what no test can run: the libraries for macOS, and the standalone ones for AArch64.
UNRUN_OPT_LEVEL ?= 2
unrun = CARGO_PROFILE_RELEASE_OPT_LEVEL=$(UNRUN_OPT_LEVEL)

CROSS_LIBRARIES := $(PROCESSORS:%=libraries-%)
ARCHIVE := $(DIST)/tclval-$(VERSION)-%-linux.tar.gz
ARCHIVES := $(patsubst %,$(ARCHIVE),$(PROCESSORS))
ARCHIVED_LIBRARIES := $(foreach name,$(LIBRARIES),$(call cross_release,%)/lib$(name).so)
ARCHIVED_SOURCES := LICENSE scripts/archive scripts/install $(wildcard include/*.h include/*/*.h packaging/* pkgconfig/*)

.PHONY: dist prepare-test-dist test-dist test-sources test-archives test-aarch64 cross-compilers cross-systems $(CROSS_LIBRARIES)
.PHONY: $(PROCESSORS:%=standalone-%)
.PRECIOUS: $(ARCHIVED_LIBRARIES)

dist: $(ARCHIVES)
	cd $(DIST) && sha256sum tclval-$(VERSION)[-.]* >SHA256SUMS

test-dist: test-sources test-archives test-aarch64

prepare-test-dist:
	MAKEFLAGS= $(MAKE) dist cross-systems cross-windows musl-libraries wasm-example

# Copies of the source, built and installed as their users do.
test-sources: tools
	$(TEST) --test install -- --ignored

cross-compilers cross-systems:
	@scripts/cross-tools $(CROSS) $(@:cross-%=%)

# Zig would strip the names of functions too, which profilers and backtraces need.
$(CROSS_LIBRARIES): libraries-%: cross-compilers
	CARGO_PROFILE_RELEASE_STRIP=none $(call cross,$*) $(CARGO) zigbuild --release --locked \
		--target $(call triple,$*).$(GLIBC) $(PACKAGES) $(PROGRAM)
	$*-linux-gnu-strip --strip-debug $(LIBRARIES:%=$(call cross_release,$*)/lib%.so)

$(ARCHIVED_LIBRARIES): libraries-% ;

$(PROCESSORS:%=standalone-%): standalone-%: cross-compilers
	$(if $(filter aarch64,$*),$(unrun)) $(call cross,$*) $(CARGO) zigbuild --profile standalone --locked $(STANDALONE_FEATURES) \
		--target $(call triple,$*).$(GLIBC) $(PACKAGES)
	$(call name_standalone,$(call cross_standalone,$*))

$(ARCHIVES): $(ARCHIVE): $(ARCHIVED_LIBRARIES) standalone-% $(ARCHIVED_SOURCES)
	STANDALONE=$(call cross_standalone,$*) scripts/archive $(call triple,$*) $(call cross_release,$*) $@

test-archives: dist cross-systems tools
	cd $(DIST) && sha256sum --check --quiet SHA256SUMS
	rm -rf $(UNPACKED) && mkdir $(UNPACKED)
	for archive in $(ARCHIVES); do tar -xzf $$archive -C $(UNPACKED) || exit; done
	$(TEST) --test dist
	TCLVAL_TEST_LIBDIR=$(UNPACKED)/tclval-$(VERSION)-x86_64-linux/lib $(TEST) --test extensions --test preload

# The NEON kernels against their scalar twins, and the grammars on top of them.
test-aarch64: cross-compilers cross-systems
	CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
	CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER='qemu-aarch64 -L $(CROSS)/debian12-aarch64' \
	$(call cross,aarch64) $(TEST) --package tclval-core --lib --target $(call triple,aarch64) -- scan:: guard_pages:: hosting::

include packaging/ports.mk
