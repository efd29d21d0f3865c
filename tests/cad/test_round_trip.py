"""Write, read back, compare: what goes into a cutting file comes out of it, in every format.

HULLPACK_EFFORT=50 tries 50 times as many designs."""

import json
import math
import os
import random
import re
from collections import Counter
from pathlib import Path

import ezdxf
import pytest
import shapely
from ezdxf.disassemble import recursive_decompose

from box_designs import DASHES, box_design, write_dxf, write_svg
from drawings import dxf_lines

SEEDS = range(4 * int(os.environ.get("HULLPACK_EFFORT", "1")))
HARMLESS = "kept with|taken for markings|share a name"  # nothing is skipped, mended or split
FILES = {"a.dxf": [], "r12.dxf": ["--r12"], "a.cut.svg": []}


def contents(path):
    """By ezdxf: the length of line for each role, solid or dashed, and the texts."""
    document = ezdxf.readfile(path)
    lengths, texts, pens = Counter(), Counter(), {True: set(), False: set()}
    for entity in recursive_decompose(document.modelspace()):
        role = entity.get_xdata("HULLPACK")[0].value
        pens[role == "marking"] |= {entity.dxf.layer, entity.dxf.color}
        if entity.dxftype() == "TEXT":
            assert (entity.dxf.height, entity.is_backward) == (pytest.approx(2.8), False)
            texts[ezdxf.decode_dxf_unicode(entity.plain_text())] += 1
            continue
        dashed = entity.dxf.hasattr("linetype")
        if dashed:
            pattern = document.linetypes.get(entity.dxf.linetype).pattern_tags.tags.find_all(49)
            assert tuple(round(abs(tag.value), 5) for tag in pattern) in DASHES.values()
        lengths[role, dashed] += shapely.MultiLineString(dxf_lines([entity], 12)).length
    assert not pens[True] & pens[False]
    return lengths, texts


def assert_holds(path, design):
    lengths, texts = contents(path)
    assert lengths == pytest.approx(design.lengths(), abs=0.05)
    assert texts == Counter(text for text, *_ in design.texts)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_box_design_reads_back_as_it_was_written(hullpack, tmp_path, seed):
    chance = random.Random(seed)
    design = box_design(seed)
    source = ("design.svg", "design.dxf")[seed % 2]
    (write_svg, write_dxf)[seed % 2](design, chance, tmp_path / source)
    done = hullpack("parts", source, "--json")
    assert "is open" not in done.stderr
    parts = [json.loads(row) for row in done.stdout.splitlines()]
    assert sorted(part["holes"] for part in parts) == sorted(design.panels)

    # With no gap the parts touch, which must not confuse their lines.
    rules = ["--convex", "--gap", chance.choice([0, 0.05, 2]), "--threads", 1]
    rules += chance.choice([[], ["--angles", "0,180"], ["--mirror", "--angles", 17]])
    for name, flags in FILES.items():
        hullpack("match", source, *rules, *flags, "-o", name)
        if name.endswith(".dxf"):
            assert_holds(tmp_path / name, design)
        again = hullpack.rows("parts", name)
        assert sorted(part["holes"] for part in again) == sorted(design.panels)
        areas = sorted(part["area"] for part in again)
        assert areas == pytest.approx(sorted(part["area"] for part in parts), rel=1e-4)
        notes = hullpack("match", name, "--convex", "-o", "again.dxf").stderr.splitlines()
        assert [note for note in notes if not re.search(HARMLESS, note)] == []
        assert_holds(tmp_path / "again.dxf", design)


@pytest.mark.parametrize("name", ["tray.dxf", "tray.cut.svg"])
def test_files_of_the_first_release_read_whole(hullpack, tmp_path, name):
    """Two trays, each with a hole, a slit, a fold and an engraved ring, as it wrote them."""
    source = Path(__file__).with_name("released") / name
    assert [part["holes"] for part in hullpack.rows("parts", source)] == [1, 1]
    hullpack("match", source, "--convex", "-o", "again.dxf")
    assert contents(tmp_path / "again.dxf")[0] == pytest.approx(
        {
            ("cut", False): 2 * (60 + 2 * 30 + 30 * (math.asinh(1) + 2**0.5) + 8 * math.pi),
            ("slit", False): 2 * 12,
            ("marking", False): 2 * (20 + 6 * math.pi),
        },
        rel=1e-3,
    )
