"""The readers' messages name the program's options. Here they come to name Python's keywords."""

import re

_KEYWORDS = {
    "angles-of": "Part(..., angles=...)",
    "mirror-of": "Part(..., mirror=...)",
    "assume": "assume=",
    "colours": "colours=",
    "curve-tolerance": "curve_tolerance=",
    "dpi": "dpi=",
    "fabric": "fabrics=",
    "join-tolerance": "join_tolerance=",
    "layers": "layers=",
    "size": "sizes=",
}
_VALUE = r"\d(?:[\d.,]*\d)?(?:e[-+]?\d+)?|(?<=assume )\w+"
_OPTION = re.compile(rf"(?<= )--({'|'.join(_KEYWORDS)})\b(?: ({_VALUE}))?")


def _keyword(found: re.Match[str]) -> str:
    option, value = found.groups()
    is_text = value and option in ("assume", "layers")
    return _KEYWORDS[option] + (f'"{value}"' if is_text else value or "")


def in_keywords(message: str) -> str:
    """For example, "add --assume bends" becomes 'add assume="bends"'."""
    return _OPTION.sub(_keyword, message)
