"""LaTeX commands that change only how a cell looks."""

import re

from macdonald_catalog.checking.readers.prose import may_claim
from macdonald_catalog.checking.readers.wrapping import stacked

GROUP = r"\{(?>[^{}]|\{(?>[^{}]|\{(?>[^{}]|\{[^{}]*+\})*+\})*+\})*+\}"
"""Braces, with up to three levels inside."""
_OPTION = r"(?:\[[^\[\]]{0,40}\])?"
_ROW_END = r"\\\\"
"""Matched first, so that its second backslash starts no command."""
_DROPPED = re.compile(
    rf"{_ROW_END}|\\(?:h(?:dash)?line|vline|strut|hfill?|centering|end(?:first)?head|end(?:last)?foot|bf|rm|it|boldmath"
    r"|tiny|small|(?:script|footnote|normal)size|[lL]arge|bfseries|scriptstyle|arraybackslash|nopagebreak)(?![A-Za-z])"
    rf"|\\(?:(?:top|mid|bottom)rule|addlinespace|bigstrut)(?![A-Za-z])(?:\[(?:[tb]|[^\[\]]{{0,20}}[a-z]{{2}} ?)\])?"
    rf"|\\(?:c(?:dash)?line|cmidrule{_OPTION}(?:\([lr]*\))?|hhline|(?:row|cell)?color{_OPTION}|[hv]space\*?"
    rf"|[hv]?phantom|label|tag\*?|Xhline) ?{GROUP}|\\(?:caption\*?{_OPTION}|footnote|noalign) ?(?P<shown>{GROUP})"
    rf"|\\rule{_OPTION}{GROUP}{GROUP}|\\specialrule{GROUP}{GROUP}{GROUP}"
)
_LENGTH = re.compile(r"[0-9.]{1,9} ?(?:pt|mm|cm|e[mx])\b")
_WRAPPER = re.compile(
    rf"{_ROW_END}|\\(?:text(?:bf|it|rm|sf|tt|normal)?|math(?:bf|rm|it|sf|tt)|[mh]box|bm|boldsymbol|emph|ensuremath|num"
    rf"|smash{_OPTION}|(?P<marks>underline|boxed)|(?P<stacks>makecell|shortstack|thead){_OPTION}"
    rf"|(?:textcolor|rotatebox|scalebox|raisebox){_OPTION}{GROUP}) ?(?P<inside>{GROUP})"
)
_CORNER = re.compile(rf"\\(?:diagbox|(?:back)?slashbox){_OPTION}({GROUP})({GROUP})")
_DIAGRAM = re.compile(r"\\(?:yng|ydiagram) ?(?=[({])")
_SIGN = re.compile(r"[-+−]")


def _dropped(match: re.Match[str]) -> str:
    """A caption or footnote that may hold a claim stays, to be read or refused."""
    if match[0] == "\\\\" or (match["shown"] and may_claim([_LENGTH.sub("", match["shown"][1:-1])])):
        return match[0]
    return " " + "\n" * match[0].count("\n")


def _unwrapped(match: re.Match[str]) -> str:
    """As the argument of ^ or _, the braces still count. A line or box that may group a sum as a factor stays."""
    if not (inside := match["inside"]):
        return match[0]
    before = match.string[max(match.start() - 1, 0) : match.start()]
    if before in ("^", "_"):
        return inside
    if match["marks"] and _SIGN.search(inside, 2):
        left = match.string[max(match.start() - 20, 0) : match.start()].rstrip()
        right = match.string[match.end() : match.end() + 20].lstrip()
        if left[-1:] not in "$&=+({|" or right[:1] not in "$&+-)}|\\.,;":
            return match[0]
    inside = inside[1:-1]
    return f" {stacked(re.split(_ROW_END, inside)) if match['stacks'] else inside} "


def without_markup(text: str) -> str:
    """Line breaks are kept."""
    text = _DIAGRAM.sub("", _CORNER.sub(r"\1\\backslash \2", _DROPPED.sub(_dropped, text)))
    for _ in range(4):
        text, before = _WRAPPER.sub(_unwrapped, text), text
        if text == before:
            break
    return text.strip(" ")
