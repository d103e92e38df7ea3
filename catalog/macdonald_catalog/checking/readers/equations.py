"""Whole polynomials written as ``P[2,1] = …``, or as the answers in a session of Sage or Mathematica."""

import re
from collections.abc import Iterator

from macdonald.errors import InvalidInput, quoted
from macdonald.names import FAMILY_BASES
from macdonald_catalog.checking.entries import Entry
from macdonald_catalog.checking.shapes import is_label, label_of

_NAME = r"(?:\\(?:wide)?tilde ?(?:H|\{ *H *\})|(?:hall-|q-)?[A-Za-z]{1,10}+[\u0303'′]?)"
_ABOVE = r"(?:\^(?:\{[^=\n_]{1,24}\}|\\prime))?"
_INDEX = (
    r"(?: ?\[[-0-9 ,^\[\]{}]{0,200}\]|\(\[[0-9 ,]{0,200}\]\)|[₀-₉,]{1,40}"
    r"|_ ?(?:[0-9]{1,20}|\{(?:[^{}=\n]|\{[0-9 ]{1,9}\}){1,200}\}))"
)
_ELEMENT = (
    rf"(?:Subscript\[\w+,[0-9 ,{{}}]+\]|{_NAME}{_ABOVE}{_INDEX}{_ABOVE}(?: ?(?:\\left)?[(\[][xXY][^=\n]{{0,24}}[)\]])?)"
)
_LEFT = re.compile(rf"(?<![\w\\])(?P<left>{_ELEMENT})[ \t&$]{{0,80}}(?::=|==?|->|→)(?: ?&)?")
_ANY_ELEMENT = re.compile(r"[A-Za-z] ?(?:\[\[?|\(\[|_ ?\{? ?\(?)[0-9]")
_SHAPE_ALONE = re.compile(
    rf"^[ \t]*([\[({{][0-9 ,^]{{1,200}}[\])}}]) *(?::=?|[-=]>|[=→↦])(?=.*?{_ANY_ELEMENT.pattern})(?!.*=)", re.MULTILINE
)
_PROMPT = re.compile(r"^[ \t]*(?:sage:|>>>|julia>|In ?\[[0-9]+\]:=?|>(?= \w+[(\[][^=\n]*$))(.*)", re.MULTILINE)
_ASKED = re.compile(rf"\s*(?:print\()?(?:[\w.]+(?:\(\))?\()?(?P<left>{_ELEMENT})\)*;?\s*(?:#.*)?")
_ANSWER = re.compile(r"Out ?\[[0-9]+\][=:]")
_LAYOUT = re.compile(
    r"\\begin ?\{[A-Za-z*]+\}(?:\{[0-9]\})?|(?<!\S)#.*|^[ \t]*(?:```.*|~~~.*)|\(\*.{0,200}?\*\)", re.MULTILINE
)
_MATHS_ENDS = re.compile(r"\$|`|\\[\])]|\\end ?\{[A-Za-z*]+\}")
_BETWEEN = r"(?:[\s,;.:&$`\"|]|\\\\(?:\[[^\]]{0,9}\])?|\\q?quad|\\no(?:number|tag)|\\[,; \[(]|\band\b)"
_START = re.compile(
    r"(?:^[-*>•]? |^|^\(?[0-9]+[.)] |[A-Za-z]{3} |"
    rf"\\\\|\\q?quad|\\[\[(]|\\end ?\{{[a-z*]+\}}|[,;:$`\"|]|\band\b){_BETWEEN}*$"
)
_WORD = re.compile(r"(?<![\\\w])[^\W\d_]{3,}+(?![\[(_0-9])")
_LAST_ELEMENT = re.compile(r"(?:[0-9] ?[\]}]+\)*|_[0-9]+|_\{[^_]*\}|[peh][0-9]+|[₀-₉])(?: ?\([xX][^()]*\))?$")
_CAPITALS = "ABCDFGILNORSTUVWYZ"


def _names_polynomial(left: str) -> bool:
    """By a family's symbol, or by a capital of the author's own. The x_1 = … of a paper's text is none."""
    symbol = label_of(left).symbol
    return is_label(left) and (symbol in (*FAMILY_BASES, "s", "m") or (not symbol and left[0] in _CAPITALS))


def _left_sides(text: str) -> list[re.Match[str]]:
    return [match for match in _LEFT.finditer(text) if _names_polynomial(match["left"])]


def has_equation(text: str) -> bool:
    return "=" in text and bool(_left_sides(text))


def _is_prose(line: str) -> bool:
    words = [word for word in _WORD.findall(line) if word not in ("alpha", "theta") and word.strip("qtmspeh")]
    return bool(words)


def _continues(last: str, depth: int, line: str, gap: bool) -> bool:
    """Whether a line goes on with the sum whose ``last`` line left so many brackets open."""
    last = re.sub(r"(?>\s|&|\\\\|\\no(?:number|tag))*+$", "", last[-80:])
    if last.endswith(tuple("+-−*/^([{\\")) or re.match(r"(?:\s|&|\\q?quad|\{\}|\\left\.)*[-+−]", line):
        return True
    ended = depth <= 0 and (last.endswith(tuple(";.,")) or _LAST_ELEMENT.search(last))
    return not (gap or _is_prose(line)) and (not ended or line.lstrip().startswith(("*", "/")))


def _right_side(text: str) -> tuple[str, int]:
    """The lines that continue an equation, and the length of text that they take."""
    kept: list[str] = []
    length, depth, gap = 0, 0, False
    for line in text.split("\n"):
        start = line.strip(" \t&")
        if start and kept and not _continues(kept[-1], depth, line, gap):
            break
        depth += sum(map(line.count, "([{")) - sum(map(line.count, ")]}"))
        end = _MATHS_ENDS.search(line, len(line) - len(line.lstrip(" $")) if not kept else 0)
        if end and not line[end.end() :].lstrip(" $").startswith(("+", "-")):
            kept.append(line[: end.start()])
            length += end.end()
            break
        length += len(line) + 1
        gap = not start
        kept += [line] if start else []
    # A single backslash ends a line in the middle of a number.
    joined = "".join(line[:-1] if line.endswith("\\") and line[-2:] != "\\\\" else line + " " for line in kept)
    return joined, min(length, len(text))


def _without_punctuation(text: str) -> str:
    tail = re.search(rf"(?>{_BETWEEN})*+$", text[-200:])
    return text[: len(text) - len(tail[0] if tail else "")].strip()


def _session(match: re.Match[str]) -> str:
    """A question becomes the left side of its answer. Other commands say nothing."""
    if (asked := _ASKED.fullmatch(match[1][:400])) and _names_polynomial(asked["left"]):
        return f"{asked['left']} ="
    return match[1] if has_equation(match[1]) else "command"


def _unread(text: str, line: int) -> Iterator[tuple[int, str]]:
    for number, content in enumerate(text.split("\n"), line):
        after = content.rpartition("=")[2]
        if _ANY_ELEMENT.search(after) and ("=" in content or not _is_prose(content)):
            yield number, content.strip()


def equations(source: str) -> tuple[str, list[Entry]]:
    """The text without its equations, on the same lines; and the equations."""
    if not re.search("[=>→↦:]", source):
        return source, []
    text = _LAYOUT.sub(" ", _ANSWER.sub(" ", _PROMPT.sub(_session, source)))
    lefts = _left_sides(text := _SHAPE_ALONE.sub(r"F_{\1} =", text))
    if not lefts:
        return source, []
    entries, rest, at, line = [], [], 0, 1
    for left, stop in zip(lefts, [*(match.start() for match in lefts[1:]), len(text)], strict=True):
        line += text.count("\n", at, left.start())
        before = text[max(left.start() - 80, 0) : left.start()].rpartition("\n")[2]
        if not _START.search(before.lstrip()):
            raise InvalidInput(f"line {line}: {quoted(before + left[0])} has more than one polynomial on its left side")
        right, length = _right_side(text[left.end() : stop])
        for side in right.split("="):
            if not (side := _without_punctuation(side)):
                raise InvalidInput(f"line {line}: nothing follows {quoted(left[0])}")
            entries.append(Entry(line, left["left"], side))
        breaks = text.count("\n", left.start(), left.end() + length)
        rest += [text[at : left.start()], "\n" * breaks]
        at, line = left.end() + length, line + breaks
    remainder = "".join([*rest, text[at:]])
    for number, content in _unread(remainder, 1):
        if "=" in content or "|" not in content:
            raise InvalidInput(
                f"line {number}: {quoted(content)} is not of the form P[2,1] = …, nor part of such a line"
            )
    return remainder, entries
