# The front door to the CMake build. Plain `make` only builds build/hullpack. The other targets
# first install the packages that they lack, and say so.
#
#   make demo            pack a pair and nest a job from the examples, and draw both
#   make web             dist/hullpack.html, the page that nests in a browser
#   make test            the C and Python tests, and the examples in the docs
#   make test-sanitized  the tests under ASan and UBSan
#   make test-threads    the threaded paths of the core under ThreadSanitizer
#   make test-page       that page and the page of `hullpack explain`, in Chromium
#   make test-install    every way to install, outside the checkout
#   make test-gcc11      build with the oldest compiler supported, and run each solver and vector path
#   make test-aarch64    the core's C tests on 64-bit Arm, under qemu-user; ARM_TESTS=... picks some
#   make mingw           build the core for Windows
#   make fuzz            each libFuzzer target for FUZZ_SECONDS; FUZZ=name picks one
#   make bench           the benchmarks; BENCH=name picks one, and FILES=... is passed to it
#   make compare         nest beside sparrow, on generated jobs or FILES=...; plots build/nesting.svg
#   make compare-page    the page beside the program, on generated jobs or FILES=...
#   make compare-pairs   the convex search beside its rivals, SciPy among them; plots build/speed.svg
#   make lint            clang-format, clang-tidy, ruff, mypy and ShellCheck
#   make wheel           a Python wheel in dist/ that carries its libraries
#   make abi             rewrite the lists of exported symbols and declarations
#   make clean

BUILD := build
VENV := build/venv
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
BENCH ?= $(basename $(notdir $(wildcard bench/*.c)))
FUZZ ?= $(basename $(notdir $(wildcard fuzz/*.c)))
FUZZ_SECONDS ?= 600
CLANG ?= clang
export CMAKE_GENERATOR ?= $(if $(shell command -v ninja),Ninja,Unix Makefiles)

configure = cmake -S . -B $(BUILD) --log-level=WARNING $(CMAKE_FLAGS)
with_tests = -DHULLPACK_TESTS=ON -DHULLPACK_PYTHON=ON -DPython_EXECUTABLE="$(CURDIR)/$(VENV)/bin/python"
with_asan = -DHULLPACK_SANITIZE=address,undefined,float-cast-overflow
# Builds and runs the C tests that are named, or all.
compile_and_test = $(compile) $(if $1,--target $1) && $(ctest) $(if $1,-R '^($(subst $() ,|,$(strip $1)))$$')
# For builds that test portability, not speed. Without some optimisation emulation is too slow,
# and GCC 12 for Windows crashes on the AVX kernels.
quickly = -DCMAKE_C_FLAGS_RELEASE="-O$1 -DHULLPACK_SHALLOW_INLINING"
compile = MAKEFLAGS=--no-print-directory cmake --build $(BUILD) --parallel $(JOBS)
ctest = ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure --no-tests=error
# The packages are installed without bytecode, which is quicker; Python keeps what it comes to need.
pytest = PYTHONDONTWRITEBYTECODE= HULLPACK=$(BUILD)/hullpack $(VENV)/bin/python -m pytest -q
in_parallel = -n $(JOBS) --dist loadgroup

.PHONY: all demo web test test-sanitized test-threads test-page test-install test-gcc11 test-aarch64 mingw
.PHONY: fuzz bench compare compare-page compare-pairs lint wheel abi clean venv
.NOTPARALLEL:
.SILENT:

all:
	$(configure)
	$(compile) --target hullpack

demo: setup-build all
	$(BUILD)/hullpack pair examples/hook.wkt --gap 2 -o $(BUILD)/demo.svg
	$(BUILD)/hullpack nest examples/plates.csv --roll 600 --gap 3 --margin 5 --time-limit 3 \
	  -o $(BUILD)/plates.svg -o $(BUILD)/plates.dxf

web: BUILD := build/web
web: setup-web
	scripts/web-libraries $(BUILD)/libraries
	PKG_CONFIG_PATH= PKG_CONFIG_LIBDIR="$(CURDIR)/$(BUILD)/libraries/lib/pkgconfig" \
	  emcmake $(configure) -DHULLPACK_INSTALL=OFF
	$(compile) --target web

test: setup-test venv
	$(configure) $(with_tests)
	$(compile)
	$(ctest)
	$(pytest) $(in_parallel)

# Python is not built with ASan, so the runtime is loaded first, and Python's own leaks are let be.
test-sanitized: BUILD := build/sanitized
test-sanitized: setup-test venv
	$(configure) $(with_tests) $(with_asan) -DCMAKE_C_FLAGS_RELEASE=-O1
	$(compile)
	$(ctest)
	$(pytest) $(in_parallel) --ignore tests/package --ignore tests/python
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so)" \
	  ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc $(pytest) $(in_parallel) tests/python

test-threads: BUILD := build/threads
test-threads: setup-test
	$(configure) -DHULLPACK_TESTS=ON -DHULLPACK_IO=OFF -DHULLPACK_SANITIZE=thread \
	  -DCMAKE_C_FLAGS_RELEASE=-O1
	$(call compile_and_test,base_thread_pool base_threads job_matrix)

test-page: setup-page venv all web
	$(pytest) tests/page

test-install: setup-install venv
	$(pytest) tests/install

test-gcc11: BUILD := build/gcc11
test-gcc11: setup-gcc11
	CC=gcc-11 $(configure) -DHULLPACK_TESTS=ON $(call quickly,0)
	$(compile) --target hullpack
	$(call compile_and_test,base_threads convex_paths)

test-aarch64: BUILD := build/aarch64
test-aarch64: setup-aarch64
	scripts/unpack-foreign build/arm64 arm64 libcmocka0 libcmocka-dev
	CMAKE_TOOLCHAIN_FILE=cmake/aarch64.cmake $(configure) -DCMAKE_PREFIX_PATH="$(CURDIR)/build/arm64/usr" \
	  -DHULLPACK_TESTS=ON -DHULLPACK_IO=OFF $(call quickly,1)
	$(call compile_and_test,$(ARM_TESTS))

mingw: BUILD := build/mingw
mingw: setup-mingw
	CMAKE_TOOLCHAIN_FILE=cmake/mingw.cmake $(configure) -DHULLPACK_IO=OFF $(call quickly,1)
	$(compile)

fuzz: BUILD := build/fuzzing
fuzz: setup-fuzz
	CC=$(CLANG) $(configure) -DHULLPACK_TESTS=ON -DHULLPACK_FUZZ=ON $(with_asan) \
	  -DCMAKE_C_FLAGS_RELEASE=-O2
	$(compile) --target $(FUZZ:%=fuzz_%)
	scripts/fuzz $(BUILD) $(FUZZ_SECONDS) $(FUZZ)

bench: setup-build all
	$(compile) --target $(BENCH:%=bench_%)
	for name in $(BENCH); do $(BUILD)/bench_$$name $(FILES) || exit; done

compare: setup-test venv all
	scripts/venv $(VENV) bench/requirements.txt
	$(VENV)/bin/python bench/compare_nest.py $(BUILD)/hullpack $(BUILD)/nesting.svg $(FILES)

compare-page: setup-page venv all web
	PYTHONPATH=tests/page $(VENV)/bin/python bench/compare_page.py $(BUILD)/hullpack $(FILES)

compare-pairs: setup-test venv all
	scripts/venv $(VENV) bench/requirements.txt
	$(compile) --target bench_rivals
	OMP_NUM_THREADS=1 $(VENV)/bin/python bench/compare_pairs.py $(BUILD) $(BUILD)/speed.svg

lint: setup-lint venv
	scripts/venv $(VENV) scripts/requirements-lint.txt
	$(configure) $(with_tests)
	$(compile) --target hullpack_io_embedded
	scripts/lint $(BUILD) $(VENV) $(JOBS)

wheel: setup-test venv
	rm -rf $(BUILD)/wheel
	$(VENV)/bin/python -m pip wheel --quiet --no-deps --wheel-dir $(BUILD)/wheel \
	  --config-settings=cmake.define.HULLPACK_IO=ON .
	scripts/repair-wheel $(VENV) $(BUILD)/wheel/*.whl dist

abi: setup-build all
	$(compile) --target hullpack_io_shared
	for name in libhullpack libhullpack_io; do \
	  scripts/exports $(BUILD)/lib/$$name.so >abi/$$name.symbols || exit; done
	scripts/declarations.py >abi/declarations.txt

clean:
	rm -rf build dist

venv:
	scripts/venv $(VENV) tests/requirements.txt

setup-%:
	scripts/setup $*
