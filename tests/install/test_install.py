"""Follows the page on installing in a fresh clone and home folder, and tries what it installs."""

import json
import os
import re
import shlex
import subprocess
import tarfile
import zipfile
from pathlib import Path

import pytest

from manual import ROOT, copy_project, examples_of, run, run_example

EXAMPLES = examples_of(ROOT / "docs/manual/install.md")
TRIANGLE = "POLYGON((0 0,4 0,0 3,0 0))"  # two of them make a rectangle of area 12
PACK_IN_PYTHON = "import hullpack; print(hullpack.pair([(0, 0), (4, 0), (0, 3)]).hull_area)"
FIRST_EXAMPLE = (
    'import hullpack; hullpack.nest(hullpack.read("parts.dxf"), roll=1000).write("out.dxf"); '
    'print(len(hullpack.read("out.dxf")) == len(hullpack.read("parts.dxf")))'
)


class User:
    def __init__(self, home):
        self.home = home
        self.prefix = home / ".local"
        self.clone = copy_project(home / "hullpack")
        kept = {name: value for name, value in os.environ.items() if not self.is_ours(name)}
        # The page builds the core four times. Only packaging is tested here, so skip optimising.
        launcher = home / "unoptimised"
        launcher.write_text('#!/bin/sh\nexec "$@" -O0\n')
        launcher.chmod(0o755)
        self.environment = kept | {"HOME": str(home), "CMAKE_C_COMPILER_LAUNCHER": str(launcher)}
        self.followed = set()
        self.sh("git init -qb main; git add -A", self.clone)
        self.sh("git -c user.name=test -c user.email=test@localhost commit -qm Test", self.clone)

    @staticmethod
    def is_ours(name):
        """What `make` passes down, which a user's shell would not have."""
        return name in {"BUILD", "CMAKE_FLAGS", "HULLPACK", "MAKEFLAGS", "MAKELEVEL", "PYTHONPATH"}

    def sh(self, script, folder=None):
        return run(["bash", "-euc", script], folder or self.home, self.environment)

    def follow(self, *headings):
        """Runs the examples under these headings, unless that has been done."""
        for heading in headings:
            examples = [example for example in EXAMPLES if example.heading == heading]
            assert examples, f"no example under {heading}"
            if heading not in self.followed:
                for example in examples:
                    run_example(example, self.clone, self.environment)
                self.followed.add(heading)

    def assert_packs(self, program):
        result = json.loads(self.sh(f"echo '{TRIANGLE}' | {program} pair - --json"))
        assert result["hull_area"] == pytest.approx(12)

    def assert_nests(self, python):
        self.sh("cp hullpack/examples/bracket.dxf parts.dxf; rm -f out.dxf")
        assert self.sh(f"{python} -c '{FIRST_EXAMPLE}'") == "True\n"

    def needed(self, binary):
        return set(re.findall(r"NEEDED\s+(\S+)", self.sh(f"objdump -p {binary}")))


@pytest.fixture(scope="module")
def user(tmp_path_factory):
    return User(tmp_path_factory.mktemp("home"))


@pytest.fixture(scope="module")
def installed(user):
    user.follow("From source", "A program to try it with")
    return user


# ---- cmake --install ----


def test_the_program_packs_a_pair(installed):
    installed.assert_packs("~/.local/bin/hullpack")


def test_the_libraries_have_sonames_and_the_core_has_no_dependency(installed):
    for name in ("libhullpack", "libhullpack_io"):
        headers = installed.sh(f"objdump -p ~/.local/lib/{name}.so")
        assert re.search(rf"SONAME\s+{name}\.so\.0\n", headers)
    needed = installed.needed("~/.local/lib/libhullpack.so")
    assert all(re.match(r"lib(c|m|pthread)\.|ld-", name) for name in needed)


@pytest.mark.parametrize("compiler", ["cc -x c -std=c99", "c++ -x c++ -std=c++11"])
def test_each_header_stands_alone(installed, compiler):
    for header in ROOT.glob("include/hullpack/*.h"):
        installed.sh(
            f"echo '#include <hullpack/{header.name}>' | "
            f"{compiler} -I .local/include -Wall -Wextra -Wpedantic -Werror -fsyntax-only -"
        )


def test_the_man_page_renders_without_a_warning(installed):
    page = "~/.local/share/man/man1/hullpack.1"
    assert installed.sh(f"groff -man -ww -z {page} 2>&1") == ""
    assert "--gap" in installed.sh(f"groff -man -Tascii -P-cbou {page}")


def test_bash_completes(installed):
    script = """set +u; . ~/.local/share/bash-completion/completions/hullpack
        COMP_WORDS=(hullpack pair --ga) COMP_CWORD=2; _hullpack; echo "${COMPREPLY[@]}" """
    assert installed.sh(script) == "--gap\n"


def test_zsh_finds_and_parses_its_completion(installed):
    script = """fpath=(~/.local/share/zsh/site-functions $fpath); autoload compinit; compinit -uD
        autoload +X $_comps[hullpack]; functions $_comps[hullpack]"""
    assert "--gap" in installed.sh(f"zsh -fc {shlex.quote(script)}")


# ---- Programs that use the libraries ----

READER = f"""
#include <hullpack/read.h>
#include <stdio.h>
int ring_area, error_set; /* names that the libraries use inside */
int main(void) {{
  hp_document *document;
  hp_packing *packing;
  if (hp_read_memory("a.wkt", "{TRIANGLE}", {len(TRIANGLE)}, NULL, &document, NULL))
    return 1;
  const hp_part *part = hp_document_item(document, 0)->part;
  return hp_pack_pair(part, part, NULL, &packing, NULL) || !printf("%g", packing->hull_area);
}}
"""


def test_pkg_config(installed):
    installed.follow("pkg-config")
    assert "libhullpack.so.0" in installed.needed(installed.clone / "app/pack")

    (installed.home / "reader.c").write_text(READER)
    printed = installed.sh(
        """export PKG_CONFIG_PATH=~/.local/lib/pkgconfig
        cc reader.c -o shared $(pkg-config --cflags --libs hullpack_io) -Wl,-rpath,$HOME/.local/lib
        flags=$(pkg-config --static --cflags --libs hullpack_io)
        cc reader.c -o static $(echo $flags | sed -E 's/-l(hullpack[_a-z]*)/-l:lib\\1.a/g')
        ./shared; echo; ./static"""
    )
    assert printed == "12\n12"
    assert not any("hullpack" in name for name in installed.needed("static"))


def test_find_package(installed):
    installed.follow("CMake's find_package")
    assert "libhullpack.so.0" in installed.needed(installed.clone / "app/build/pack")

    folder = installed.home / "reader"
    folder.mkdir()
    (folder / "reader.c").write_text(READER)
    (folder / "CMakeLists.txt").write_text(
        """cmake_minimum_required(VERSION 3.21)
        project(reader C)
        find_package(hullpack REQUIRED COMPONENTS io)
        foreach(library hullpack_io hullpack_io_static)
          add_executable(${library} reader.c)
          target_link_libraries(${library} hullpack::${library})
        endforeach()"""
    )
    installed.sh("cmake -B . -DCMAKE_PREFIX_PATH=~/.local; cmake --build .", folder)
    assert installed.sh("./hullpack_io; echo; ./hullpack_io_static", folder) == "12\n12"
    assert not any("hullpack" in name for name in installed.needed(folder / "hullpack_io_static"))


def test_fetch_content_builds_the_core_alone(user):
    user.follow("A program to try it with", "FetchContent or add_subdirectory")
    build = user.clone / "app" / "embedded"
    assert not re.search("hullpack_(geos|jansson|expat)", (build / "CMakeCache.txt").read_text())
    assert all(re.match(r"lib(c|m|pthread)\.|ld-", name) for name in user.needed(build / "pack"))
    names = user.sh(f"{ROOT}/scripts/exports {build}/_deps/hullpack-build/lib/libhullpack.a")
    assert names == (ROOT / "abi" / "libhullpack.symbols").read_text()


# ---- The Debian package ----


@pytest.fixture(scope="module")
def deb(installed):
    installed.follow("A Debian package")
    (path,) = installed.clone.glob("dist/hullpack_*.deb")
    return path


def test_the_deb_has_its_dependencies_and_its_files(user, deb):
    depends = user.sh(f"dpkg-deb --field {deb} Depends")
    assert all(name in depends for name in ("libc6", "libgeos-c1", "libjansson", "libexpat"))
    assert "hullpack" not in depends
    user.sh(f"dpkg-deb --extract {deb} unpacked")
    for path in ("share/man/man1/hullpack.1.gz", "share/zsh/vendor-completions/_hullpack"):
        assert (user.home / "unpacked/usr" / path).is_file()
    headers = user.sh("objdump -p unpacked/usr/lib/*.so unpacked/usr/bin/hullpack")
    assert set(re.findall(r"R(?:UN)?PATH\s+(\S+)", headers)) <= {"$ORIGIN"}
    user.assert_packs("unpacked/usr/bin/hullpack")


def may_change_the_system():
    if not os.environ.get("CI") or os.geteuid() != 0:
        return False
    status = subprocess.run(["dpkg", "--status", "hullpack"], capture_output=True, check=False)
    return status.returncode != 0


@pytest.mark.skipif(not may_change_the_system(), reason="only as root in CI, with none installed")
def test_the_installed_deb_packs_a_pair(user, deb):
    try:
        user.sh(f"dpkg --install {deb}")
        user.assert_packs("/usr/bin/hullpack")
        script = "cc app/pack.c -o app/system $(pkg-config --cflags --libs hullpack); app/system"
        assert "12" in user.sh(script, user.clone)
    finally:
        user.sh("dpkg --purge hullpack")
    assert not Path("/usr/bin/hullpack").exists()


# ---- Python ----


def test_pip_installs_from_git(user):
    user.follow("Python, from git")
    user.assert_nests("~/venv/bin/python")


def test_pip_installs_the_solvers_with_only_a_compiler(user):
    user.sh("python3 -m venv ~/bare; PKG_CONFIG_LIBDIR=/nowhere ~/bare/bin/pip install ./hullpack")
    assert float(user.sh(f"~/bare/bin/python -c '{PACK_IN_PYTHON}'")) == pytest.approx(12)
    assert "libgeos-dev" in user.sh(f"! ~/bare/bin/python -c '{FIRST_EXAMPLE}' 2>&1")


def test_a_wheel_built_from_the_sdist(user):
    user.follow("Python, as a wheel")
    (sdist,) = user.clone.glob("dist/hullpack-*.tar.gz")
    (wheel,) = user.clone.glob("dist/hullpack-*-cp311-abi3-linux_*.whl")
    with tarfile.open(sdist) as archive:
        assert not any("/build/" in name for name in archive.getnames())
    with zipfile.ZipFile(wheel) as archive:
        names = {name for name in archive.namelist() if ".dist-info" not in name}
    assert {"hullpack/_core.abi3.so", "hullpack/_core.pyi", "hullpack/py.typed"} <= names
    assert all(name.startswith("hullpack/") for name in names)

    user.sh(f"~/tools/bin/pip install --no-index {wheel}")
    assert float(user.sh(f"~/tools/bin/python -c '{PACK_IN_PYTHON}'")) == pytest.approx(12)
    extension = "~/tools/lib/*/site-packages/hullpack/_core.abi3.so"
    assert user.sh(f"{ROOT}/scripts/exports {extension}") == "PyInit__core\n"


def test_a_repaired_wheel_carries_its_libraries_and_their_licences(user):
    user.follow("Python, as a wheel")
    user.sh("scripts/repair-wheel ~/tools dist/hullpack-*-abi3-linux_*.whl repaired", user.clone)
    (wheel,) = user.clone.glob("repaired/hullpack-*manylinux*.whl")
    with zipfile.ZipFile(wheel) as archive:
        names = " ".join(archive.namelist())
    for name in ("libs/libgeos_c", "libs/libjansson", "libs/libexpat", "/LGPL-2.1", "/NOTICE"):
        assert name in names
    user.sh(f"python3 -m venv ~/carried; ~/carried/bin/pip install --no-index {wheel}")
    user.assert_nests("~/carried/bin/python")
    loaded = user.sh("ldd ~/carried/lib/*/site-packages/hullpack/_core.abi3.so")
    assert all("hullpack.libs" in line for line in re.findall(".*(?:geos|jansson|expat).*", loaded))


def test_every_example_on_the_page_runs(user):
    user.follow(*dict.fromkeys(example.heading for example in EXAMPLES))
