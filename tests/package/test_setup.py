"""scripts/setup, on a pretend machine whose programs are small scripts."""

import shutil
import subprocess
from pathlib import Path

import pytest

from manual import ROOT

on_debian = pytest.mark.skipif(not Path("/etc/debian_version").exists(), reason="not Debian")

APT_GET = 'echo "apt-get $*"; case $* in *install*) : >installed ;; esac'


@pytest.fixture
def setup(tmp_path):
    """setup(name=script, ...) runs it where GEOS is missing until ./installed exists."""

    def run(user=0, **programs):
        (tmp_path / "env").symlink_to(shutil.which("env"))
        base = {"cc": ":", "cmake": ":", "id": f"echo {user}"}
        base["pkg_config"] = '[ "$1" != geos ] || [ -e installed ]'
        for name, script in (base | programs).items():
            path = tmp_path / name.replace("_", "-")
            path.write_text(f"#!/bin/sh\n{script}\n")
            path.chmod(0o755)
        return subprocess.run(
            [ROOT / "scripts/setup", "build"],
            cwd=tmp_path,
            env={"PATH": str(tmp_path)},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            check=False,
        )

    return run


def assert_only_advises(done):
    assert done.returncode == 1
    assert "GEOS" in done.stderr
    assert "sudo apt-get install libgeos-dev\n" in done.stderr


def test_does_nothing_if_nothing_is_missing(setup):
    done = setup(pkg_config=":", apt_get=APT_GET)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


@on_debian
@pytest.mark.parametrize("user", [0, 1000])
def test_says_what_is_missing_and_then_installs_only_that(setup, user):
    done = setup(user, apt_get=APT_GET, sudo='[ "$1" = -n ] || exec "$@"')
    assert done.returncode == 0
    announcement, _, installation = done.stdout.splitlines()
    assert announcement.endswith("will be installed: libgeos-dev")
    assert installation.endswith(" install libgeos-dev")


def test_advises_on_another_system(setup):
    assert_only_advises(setup())


@pytest.mark.parametrize("programs", [{}, {"sudo": "exit 1"}])
def test_advises_without_the_right_to_install(setup, programs):
    done = setup(1000, apt_get=APT_GET, **programs)
    assert_only_advises(done)
    assert not done.stdout


def test_advises_if_installing_does_not_help(setup):
    assert_only_advises(setup(apt_get=":"))
