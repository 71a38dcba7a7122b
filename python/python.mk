# The Python package. It bundles C libraries that are built already, unless a rule says otherwise.
PYTHON_BUILD := $(TARGET)/python
PYTHON_CRATE := --manifest-path python/Cargo.toml
PYTHON_ENV := $(PYTHON_BUILD)/env
PYTHON_DEBUG_ENV := $(PYTHON_BUILD)/debug-env
PYTHON_WHEELS := $(PROCESSORS:%=python-wheel-%)
PYTHON_PORT_WHEELS := $(addprefix python-wheel-,$(WINDOWS) $(MACOS))
PYTHON_SDIST := $(DIST)/tclval-$(VERSION).tar.gz
WITH_BUILT_LIBRARIES := TCLVAL_LIBRARIES=$(RELEASE) CARGO_TARGET_DIR=$(PYTHON_BUILD)
wheel = $(DIST)/tclval-$(VERSION)-*$1.whl
# $(call python_install,FOLDER,PACKAGE) makes a fresh environment with the package in it.
python_install = python/scripts/fresh-environment $(PYTHON_TOOLS) $1 $2

.PHONY: python-lint python-env python-debug-env python-test python-bench python-sdist $(PYTHON_WHEELS)
.PHONY: python-test-full-tier python-test-wheels python-test-sdist python-test-ports $(PYTHON_PORT_WHEELS)

lint: python-lint
LANGUAGE_TESTS += python-test
test-full-tier: python-test-full-tier
bench: python-bench
dist: $(PYTHON_WHEELS) $(PYTHON_PORT_WHEELS) python-sdist
test-dist: python-test-wheels python-test-sdist python-test-ports

python-lint: all
	$(CARGO) fmt --check $(PYTHON_CRATE)
	$(WITH_BUILT_LIBRARIES) $(CARGO) clippy --all-targets $(PYTHON_CRATE) -- -D warnings

python-env: all tools
	@$(WITH_BUILT_LIBRARIES) $(call python_install,$(PYTHON_ENV),.)

# It builds sooner, and checks for overflow. python-test-wheels runs the same tests on an optimised build.
python-debug-env: all tools
	@MATURIN_PEP517_ARGS='--profile dev' $(WITH_BUILT_LIBRARIES) $(call python_install,$(PYTHON_DEBUG_ENV),.)

python-test: python-debug-env
	$(PYTHON_DEBUG_ENV)/bin/python -m pytest --quiet -k 'not $(FULL_TIER)'
	MYPY_CACHE_DIR=$(TARGET)/mypy $(PYTHON_DEBUG_ENV)/bin/python -m mypy.stubtest tclval

python-test-full-tier: python-debug-env other-hosts
	$(PYTHON_DEBUG_ENV)/bin/python -m pytest --quiet -k $(FULL_TIER)

python-bench: python-env
	@$(PYTHON_ENV)/bin/python python/benches/against_tkinter.py '$(ONLY)'
	@$(PYTHON_ENV)/bin/python python/benches/editing.py '$(ONLY)'

# Not in the libraries' folder, where the two builds of the tclval crate would overwrite each other.
$(PYTHON_WHEELS): python-wheel-%: libraries-% tools
	TCLVAL_LIBRARIES=$(call cross_release,$*) $(call cross,$*,$(PYTHON_BUILD)/cross) $(PYTHON_TOOLS)/maturin build \
		--release --zig --compatibility manylinux2014 --target $(call triple,$*) --out $(DIST)

# MinGW links the one for Windows, since with Zig maturin misnames the function that starts the module.
$(PYTHON_PORT_WHEELS): python-wheel-%: port-compilers tools
	$(call cross,ports,$(PYTHON_BUILD)/cross) $(PYTHON_TOOLS)/maturin build --release \
		$(if $(filter $*,$(MACOS)),--zig) --target $* --out $(DIST)

python-sdist: tools
	$(PYTHON_TOOLS)/maturin sdist --out $(DIST)

# The whole suite here; the manual's examples on Python 3.9 with Debian 11's glibc, and on AArch64.
python-test-wheels: $(PYTHON_WHEELS) cross-systems other-hosts
	$(call python_install,$(PYTHON_BUILD)/wheel-env,$(call wheel,linux*_x86_64))
	$(PYTHON_BUILD)/wheel-env/bin/python -m pytest --quiet
	python/scripts/try-wheel $(call wheel,linux*_x86_64) qemu-x86_64 $(CROSS)/debian11-x86_64 python3.9
	python/scripts/try-wheel $(call wheel,linux*_aarch64) qemu-aarch64 $(CROSS)/debian12-aarch64 python3.11

# Nothing here can run the wheels for macOS, so only their symbols are checked.
python-test-ports: $(PYTHON_PORT_WHEELS) cross-windows
	@scripts/cross-tools $(CROSS) audit
	$(CROSS)/abi3audit/bin/abi3audit --strict $(DIST)/tclval-$(VERSION)-*.whl
	python/scripts/test-on-windows $(CROSS) $(call wheel,win_amd64)

# Here the package builds its own C libraries, as it does for a user.
python-test-sdist: python-sdist
	$(call python_install,$(PYTHON_BUILD)/sdist-env,$(PYTHON_SDIST))
	$(PYTHON_BUILD)/sdist-env/bin/python -m pytest --quiet python/tests/test_docs.py python/tests/test_preload.py
