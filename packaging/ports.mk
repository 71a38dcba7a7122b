# The systems that have no hosting. Plain Cargo builds the standalone library there, so these rules do just that.
WINDOWS := x86_64-pc-windows-gnu
MACOS := $(PROCESSORS:%=%-apple-darwin)
MUSL := x86_64-unknown-linux-musl
WASM := wasm32-unknown-unknown
PORT_LIBRARIES := $(addprefix libraries-,$(WINDOWS) $(MACOS))
WINDOWS_ARCHIVE := $(DIST)/tclval-$(VERSION)-x86_64-windows.zip
MACOS_ARCHIVE := $(DIST)/tclval-$(VERSION)-%-macos.tar.gz
MACOS_ARCHIVES := $(patsubst %,$(MACOS_ARCHIVE),$(PROCESSORS))
UNPACKED_PORTS := $(TARGET)/unpacked-ports

.PHONY: test-ports port-compilers cross-windows musl-libraries wasm-example $(PORT_LIBRARIES)

dist: $(WINDOWS_ARCHIVE) $(MACOS_ARCHIVES)
test-dist: test-ports

port-compilers:
	@scripts/cross-tools $(CROSS) ports $(WINDOWS) $(MACOS) $(MUSL) $(WASM)

cross-windows:
	@scripts/cross-tools $(CROSS) windows

libraries-$(WINDOWS): export RUSTFLAGS := -Clinker=$(CURDIR)/scripts/link-for-windows

$(PORT_LIBRARIES): libraries-%: port-compilers
	$(if $(filter $*,$(MACOS)),$(unrun)) $(call cross,ports) $(CARGO) zigbuild --release --locked --target $* $(PACKAGES)

$(WINDOWS_ARCHIVE): libraries-$(WINDOWS)
	scripts/archive $(WINDOWS) $(CROSS_BUILD)/$(WINDOWS)/release $@

$(MACOS_ARCHIVES): $(MACOS_ARCHIVE): libraries-%-apple-darwin
	scripts/archive $*-apple-darwin $(CROSS_BUILD)/$*-apple-darwin/release $@

# These are only tested, so they get the quicker build. With rustup's default there would be no shared library.
musl-libraries: port-compilers
	RUSTFLAGS=-Ctarget-feature=-crt-static $(call cross,ports) $(CARGO) zigbuild --locked --target $(MUSL) $(PACKAGES)
	scripts/install in-place $(CROSS_BUILD)/$(MUSL)/debug

wasm-example: port-compilers
	$(call cross,ports) $(CARGO) build --release --locked --target $(WASM) --package tclval-wasm-example

test-ports: $(WINDOWS_ARCHIVE) $(MACOS_ARCHIVES) musl-libraries wasm-example cross-windows tools
	@scripts/system-packages musl-tools
	rm -rf $(UNPACKED_PORTS) && python3 -m zipfile --extract $(WINDOWS_ARCHIVE) $(UNPACKED_PORTS)
	for archive in $(MACOS_ARCHIVES); do tar -xzf $$archive -C $(UNPACKED_PORTS) || exit; done
	$(TEST) --test ports
