"""Markdown's comments, and its cells as they are shown."""

import html
import re

from macdonald_catalog.checking.readers.prose import struck
from macdonald_catalog.checking.readers.wrapping import stacked

_RULE = re.compile(r"^[ |:]*+-[-: ]*+\|[-|: ]*+$", re.MULTILINE)
_COMMENT = re.compile(r"^ {0,3}<!--(?>[^-<]|-(?!->)|<(?!!--))*+-->(\s*?$)?|<!--(?>[^-<\n]|-(?!->)|<(?!!--))*+-->", re.M)
_MARKED = re.compile(r"[<&~\\*_`]")
_STRUCK = re.compile(r"<(?:s|del|strike)[ >]|~~[^\s~][^~]*+(?<!\s)~~|^[^$\\~]*+~[^\s~]++~", re.IGNORECASE)
_SCRIPT = re.compile(r"<su([pb])>([^<]*+)</su\1>", re.IGNORECASE)
_STYLE = re.compile(r"</?(?:[biu]|em|strong|code|var|mark|ins|small|span|font|nobr)(?: [^<>]*+)?>", re.IGNORECASE)
_LINE_BREAK = re.compile(r"<br ?/?>", re.IGNORECASE)
# Emphasis opens where * could not be an operator, and closes where no operand follows.
_EMPHASIS = re.compile(r"(?<![^\s(+−/-])(\*{1,3}+|_{1,3}+|`)(?=\S)(.{1,80}?)(?<![\s*\\])\1(?![^\s)+−/^_-])")
_ESCAPE = re.compile(r"\\([-+\[\]^.#])|(\\.)")
_ENTITY = re.compile(r"&#?\w{1,10};")


def is_markdown(text: str) -> bool:
    """Whether bars set cells apart as in Markdown, whose header has a rule below it."""
    return bool(_RULE.search(text))


def _comment(match: re.Match[str]) -> str:
    own_lines = match[1] is not None
    return ("# " + " ".join(match[0].replace("|", " ").split())[:1_000]) * own_lines + "\n" * match[0].count("\n")


def without_comments(text: str) -> str:
    """On the same lines. A comment that has its lines to itself becomes one with #."""
    return _COMMENT.sub(_comment, text) if "<!--" in text else text


def shown(cell: str) -> str:
    """A cell in the notation of the parser. A tag that is not known stays, and is refused where the cell is used."""
    cell = cell.strip()
    if len(cell) > 2 and cell[0] == cell[-1] == '"':
        cell = cell[1:-1]
    if not _MARKED.search(cell):
        return cell
    if _STRUCK.search(cell):
        return struck(cell)
    cell = _SCRIPT.sub(lambda match: f"{'^' if match[1] in 'pP' else '_'}{{{match[2]}}}", _STYLE.sub("", cell))
    cell = _ENTITY.sub(lambda match: html.unescape(match[0]).replace("\xa0", " "), cell)
    cell = _ESCAPE.sub(lambda match: match[1] or match[2], cell)
    return stacked(_EMPHASIS.sub(r"\2", line) for line in _LINE_BREAK.split(cell))
