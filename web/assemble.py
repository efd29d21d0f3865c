"""Usage: assemble.py PROGRAM.js LIBRARIES EMSCRIPTEN FOLDER

Writes hullpack.html, the page with all that it needs inside it, and hullpack-sources.tar.gz, from
which it can be built again with another GEOS, as that library's licence asks.
"""

import base64
import gzip
import html
import json
import re
import sys
import tarfile
from pathlib import Path

WEB = Path(__file__).resolve().parent
ROOT = WEB.parent
STYLES = [ROOT / "src/io/explanation/page/theme.css", WEB / "page.css"]
SCRIPTS = "dom words program settings viewer drawings reading parts job search main"
SOURCES = "CMakeLists.txt LICENSE Makefile cli cmake examples include scripts src web"
LIBRARIES = {
    "geos": "GEOS",
    "ryu": "Ryu, within GEOS",
    "json": "JSON for Modern C++, within GEOS",
    "jansson": "Jansson",
    "expat": "expat",
}


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def as_script(text: str) -> str:
    assert not re.search("</script|<!--", text, re.IGNORECASE), "this would end its element"
    return text


def examples() -> str:
    """The examples of examples.json, with the text of each file in place of its name."""
    listed = json.loads(read(WEB / "examples.json"))
    for example in listed:
        example["files"] = {name: read(ROOT / "examples" / name) for name in example["files"]}
    return json.dumps(listed).replace("<", "\\u003c")


def emscripten_licence(emscripten: Path) -> str:
    """Debian moves it into the package's copyright file, among those of much that is not linked."""
    if (emscripten / "LICENSE").exists():
        return read(emscripten / "LICENSE")
    paragraphs = read(emscripten.parent / "doc/emscripten/copyright").split("\n\n")
    openings = ("Files:\n *\n", "License: Expat\n")
    kept = [paragraph for paragraph in paragraphs if paragraph.startswith(openings)]
    assert len(kept) == len(openings), "emscripten's licence was not found"
    return "\n\n".join(kept)


def licences(libraries: Path, emscripten: Path) -> str:
    texts = {
        "Hullpack": read(ROOT / "LICENSE"),
        **{title: read(libraries / "licences" / name) for name, title in LIBRARIES.items()},
        "Emscripten": emscripten_licence(emscripten),
        "musl": read(emscripten / "system/lib/libc/musl/COPYRIGHT"),
    }
    return "\n".join(
        f"<details><summary>{title}</summary><pre>{html.escape(text)}</pre></details>"
        for title, text in texts.items()
    )


def page(program: Path, libraries: Path, emscripten: Path) -> str:
    packed = gzip.compress(program.with_suffix(".wasm").read_bytes(), mtime=0)
    fills = {
        "style": "\n".join(map(read, STYLES)),
        "licences": licences(libraries, emscripten),
        "examples": examples(),
        "program": base64.b64encode(packed).decode(),
        "worker": as_script(read(program) + read(WEB / "worker.js")),
        "script": as_script("\n".join(read(WEB / f"{name}.js") for name in SCRIPTS.split())),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda marker: fills[marker[1]], read(WEB / "page.html"))


def write_sources(path: Path, libraries: Path) -> None:
    def anonymous(member: tarfile.TarInfo) -> tarfile.TarInfo:
        member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
        return member

    with tarfile.open(path, "w:gz") as archive:
        for source in [
            *(ROOT / name for name in SOURCES.split()),
            *(libraries / "sources").iterdir(),
        ]:
            archive.add(source, f"hullpack/{source.name}", filter=anonymous)


def main(program: Path, libraries: Path, emscripten: Path, folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    staged = folder / ".staged"
    write_sources(staged, libraries)
    staged.replace(folder / "hullpack-sources.tar.gz")
    staged.write_text(page(program, libraries, emscripten), encoding="utf-8")
    staged.replace(folder / "hullpack.html")
    print(f"Wrote {folder / 'hullpack.html'}: open it in a browser.")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
