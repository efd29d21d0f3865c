"""Help, and what is said about a command line that makes no sense."""

import re
import subprocess

import pytest

SQUARE = [(0, 0), (2, 0), (2, 2), (0, 2)]


def test_version(hullpack):
    assert re.fullmatch(r"hullpack \d+\.\d+\.\d+\n", hullpack("--version").stdout)


def test_no_arguments_get_the_overview(hullpack):
    assert hullpack.refusal() == hullpack("--help").stdout


def test_help_fits_a_terminal_and_agrees_with_the_manuals(hullpack, examples):
    commands = re.findall(r"^  ([a-z]+) [A-Z]", hullpack("--help").stdout, re.MULTILINE)
    assert {"pair", "parts", "verify"} <= set(commands)
    manual = hullpack("--generate", "man").stdout.replace("\\-", "-")
    page = (examples.parent / "docs/manual/cli.md").read_text()
    for command in commands:
        text = hullpack(command, "--help").stdout
        assert text.startswith(f"Usage: hullpack {command} ")
        assert max(map(len, text.splitlines())) <= 80
        for option in re.findall(r"--[a-z-]+", text):
            assert option in manual
            assert option in page


def test_help_shows_only_the_commands_own_options(hullpack):
    assert "--gap" in hullpack("help", "pair").stdout
    assert "--gap" not in hullpack("parts", "-h").stdout


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("pa", "pack pair parts"),
        ("pair --ga", "--gap"),
        ("pair --method p", "paper"),
        ("parts --g", ""),
    ],
)
def test_bash_completion(hullpack, words, expected):
    script = hullpack("--generate", "bash").stdout
    script += f"COMP_WORDS=(hullpack {words}); COMP_CWORD={len(words.split())}\n"
    script += '_hullpack; echo "${COMPREPLY[*]}"'
    assert subprocess.check_output(["bash", "-c", script], text=True).strip() == expected


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("piar a.wkt", "did you mean pair?"),
        ("a.wkt", "The command comes first"),
        ("pair", "no file was given"),
        ("pair a.wkt a.wkt a.wkt", "too many files"),
        ("pair missing.wkt#3", "missing.wkt"),
        ("pair a.wkt#7", "a.wkt has no part '7'"),
        ("pair a.wkt --miror", "did you mean --mirror?"),
        ("pair a.wkt --frobnicate", "unknown option --frobnicate"),
        ("parts a.wkt --gap 1", "not an option of parts"),
        ("pair a.wkt --gap", "for example --gap 2.5"),
        ("pair a.wkt --gap --json", "needs a value"),
        ("pair a.wkt --gap -1", "for example --gap 2.5"),
        ("pair a.wkt --gap 2,5", "not '2,5'"),
        ("pair a.wkt --gap=nan", "not 'nan'"),
        ("pair a.wkt --angles 0..x", "0,180"),
        ("pair a.wkt --angles-of 90", "sleeve=0,180"),
        ("pair a.wkt --angles-of ghost=90", "none of the parts in use is 'ghost'"),
        ("pair a.wkt --mirror=no", "takes no value"),
        ("pair a.wkt --threads 1.5", "a whole number"),
        ("pair a.wkt --time-limit -1", "seconds"),
        ("pair a.wkt --tolerance inf", "a ratio"),
        ("pair a.wkt --method best", "exact, paper or unpruned"),
        ("pair a.wkt --units parsec", "parsec"),
        ("matrix a.wkt --shard 0/3", "from 1 to N"),
        ("match a.wkt --quantity 0=-2", "a whole number"),
    ],
)
def test_bad_usage_gets_its_cause(hullpack, wkt, arguments, words):
    wkt("a.wkt", SQUARE)
    assert words in hullpack.refusal(*arguments.split())
