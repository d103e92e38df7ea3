"""Regular expressions mean the same on every supported Python."""

import ast
import re

from helpers import ROOT

FOLDERS = ("maths", "schema", "workers", "ingest", "catalog")
TOKEN = re.compile(r"\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|(\((?:\?>)?)|(\))((?:[*+?]|\{[\d,]+\})\+)?", re.DOTALL)


def unsafe(pattern):
    """Whether a group that is not atomic is repeated possessively."""
    opened = []
    for opening, closing, possessive in TOKEN.findall(pattern):
        if opening:
            opened.append(opening)
        elif closing and (opened.pop() if opened else "(?>") == "(" and possessive:
            return True
    return False


def texts(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.JoinedStr):
            yield "".join(part.value if isinstance(part, ast.Constant) else "x" for part in node.values)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value


def test_only_atomic_groups_are_repeated_possessively():
    """Before Python 3.11.5, ``(?:ab)*+`` keeps what a failed repeat had read. Debian 12 has 3.11.2."""
    assert unsafe(r"(?:a[)]b)*+") and unsafe("(?>(ab){0,3}+)") and not unsafe(r"(?>ab)*+\)++(?:a)*")
    files = [file for folder in FOLDERS for file in (ROOT / folder).rglob("*.py")]
    assert [text for file in files for text in texts(file) if unsafe(text)] == []
