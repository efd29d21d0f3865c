# The front door to the CMake build. Plain `make` only builds build/hullpack. The other targets
# first install the packages that they lack, and say so.
#
#   make demo          pack an example and draw it
#   make test          the C and Python tests
#   make test-page     the page of `hullpack explain`, in Chromium
#   make test-install  every way to install, outside the checkout
#   make bench         the benchmarks; BENCH=name runs one, and FILES=... is passed to it
#   make lint          clang-format, clang-tidy, ruff, mypy and ShellCheck
#   make abi           rewrite the lists of exported symbols
#   make clean

BUILD ?= build
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
BENCH ?= $(basename $(notdir $(wildcard bench/*.c)))
VENV ?= build/venv
DEMO ?= examples/paper/counterexample.wkt
export CMAKE_GENERATOR ?= $(if $(shell command -v ninja),Ninja,Unix Makefiles)

configure = cmake -S . -B $(BUILD) --log-level=WARNING $(CMAKE_FLAGS)
configure_tests = $(configure) -DHULLPACK_TESTS=ON -DHULLPACK_PYTHON=ON \
  -DPython_EXECUTABLE="$(abspath $(VENV))/bin/python"
compile = MAKEFLAGS=--no-print-directory cmake --build $(BUILD) --parallel $(JOBS)
pytest = HULLPACK="$(abspath $(BUILD))/hullpack" $(VENV)/bin/python -m pytest -q

.PHONY: all demo test test-page test-install bench lint abi clean
.NOTPARALLEL:
.SILENT:

all:
	$(configure)
	$(compile) --target hullpack

demo: setup-build all
	$(BUILD)/hullpack pair $(DEMO) -o $(BUILD)/demo.svg

test: setup-test venv
	$(configure_tests)
	$(compile)
	ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure --no-tests=error
	$(pytest) -n $(JOBS) --dist loadgroup $(PYTEST_FLAGS)

test-page: setup-page venv all
	$(pytest) tests/page

test-install: setup-install venv
	$(pytest) tests/install

bench: setup-build all
	$(compile) --target $(BENCH:%=bench_%)
	for name in $(BENCH); do $(BUILD)/bench_$$name $(FILES) || exit; done

lint: setup-lint venv
	scripts/venv $(VENV) scripts/requirements-lint.txt
	$(configure_tests)
	$(compile) --target hullpack_io_embedded
	scripts/lint $(BUILD) $(VENV) $(JOBS)

abi: setup-build all
	$(compile) --target hullpack_io_shared
	for name in libhullpack libhullpack_io; do \
	  scripts/exports $(BUILD)/lib/$$name.so >abi/$$name.symbols || exit; done

clean:
	rm -rf build dist

.PHONY: venv
venv:
	scripts/venv $(VENV) tests/requirements.txt

setup-%:
	scripts/setup $*
