# The front door to the CMake build. Plain `make` only builds build/hullpack. The other targets
# first install the packages that they lack, and say so.
#
#   make demo            pack an example and draw it
#   make test            the C and Python tests, and the examples in the docs
#   make test-sanitized  the tests under ASan and UBSan
#   make test-page       the page of `hullpack explain`, in Chromium
#   make test-install    every way to install, outside the checkout
#   make bench           the benchmarks; BENCH=name picks one, and FILES=... is passed to it
#   make lint            clang-format, clang-tidy, ruff, mypy and ShellCheck
#   make abi             rewrite the lists of exported symbols
#   make clean

BUILD := build
VENV := build/venv
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
BENCH ?= $(basename $(notdir $(wildcard bench/*.c)))
export CMAKE_GENERATOR ?= $(if $(shell command -v ninja),Ninja,Unix Makefiles)

configure = cmake -S . -B $(BUILD) --log-level=WARNING $(CMAKE_FLAGS)
with_tests = -DHULLPACK_TESTS=ON -DHULLPACK_PYTHON=ON -DPython_EXECUTABLE="$(CURDIR)/$(VENV)/bin/python"
compile = MAKEFLAGS=--no-print-directory cmake --build $(BUILD) --parallel $(JOBS)
ctest = ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure --no-tests=error
# The packages are installed without bytecode, which is quicker; Python keeps what it comes to need.
pytest = PYTHONDONTWRITEBYTECODE= HULLPACK=$(BUILD)/hullpack $(VENV)/bin/python -m pytest -q
in_parallel = -n $(JOBS) --dist loadgroup

.PHONY: all demo test test-sanitized test-page test-install bench lint abi clean venv
.NOTPARALLEL:
.SILENT:

all:
	$(configure)
	$(compile) --target hullpack

demo: setup-build all
	$(BUILD)/hullpack pair examples/hook.wkt --gap 2 -o $(BUILD)/demo.svg

test: setup-test venv
	$(configure) $(with_tests)
	$(compile)
	$(ctest)
	$(pytest) $(in_parallel)

# Python is not built with ASan, so the runtime is loaded first, and Python's own leaks are let be.
test-sanitized: BUILD := build/sanitized
test-sanitized: setup-test venv
	$(configure) $(with_tests) -DHULLPACK_SANITIZE=address,undefined,float-cast-overflow \
	  -DCMAKE_C_FLAGS_RELEASE=-O1
	$(compile)
	$(ctest)
	$(pytest) $(in_parallel) --ignore tests/package --ignore tests/python
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so)" \
	  ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc $(pytest) $(in_parallel) tests/python

test-page: setup-page venv all
	$(pytest) tests/page

test-install: setup-install venv
	$(pytest) tests/install

bench: setup-build all
	$(compile) --target $(BENCH:%=bench_%)
	for name in $(BENCH); do $(BUILD)/bench_$$name $(FILES) || exit; done

lint: setup-lint venv
	scripts/venv $(VENV) scripts/requirements-lint.txt
	$(configure) $(with_tests)
	$(compile) --target hullpack_io_embedded
	scripts/lint $(BUILD) $(VENV) $(JOBS)

abi: setup-build all
	$(compile) --target hullpack_io_shared
	for name in libhullpack libhullpack_io; do \
	  scripts/exports $(BUILD)/lib/$$name.so >abi/$$name.symbols || exit; done

clean:
	rm -rf build dist

venv:
	scripts/venv $(VENV) tests/requirements.txt

setup-%:
	scripts/setup $*
