"""LaTeX commands that change only how a cell looks."""

import re

GROUP = r"\{(?>[^{}]|\{(?>[^{}]|\{(?>[^{}]|\{[^{}]*+\})*+\})*+\})*+\}"
"""Braces, with up to three levels inside."""
_OPTION = r"(?:\[[^\[\]]{0,40}\])?"
_DROPPED = re.compile(
    r"\\(?:h(?:dash)?line|vline|strut|hfill?|centering|end(?:first)?head|end(?:last)?foot|bf|rm|it|boldmath|tiny|small"
    r"|(?:script|footnote|normal)size|[lL]arge|(?:bf)series|scriptstyle|arraybackslash|nopagebreak)(?![A-Za-z])"
    rf"|\\(?:(?:top|mid|bottom)rule|addlinespace|bigstrut)(?![A-Za-z]){_OPTION}"
    rf"|\\(?:c(?:dash)?line|cmidrule{_OPTION}(?:\([lr]*\))?|hhline|noalign|(?:row|cell)?color{_OPTION}|[hv]space\*?"
    rf"|[hv]?phantom|caption\*?{_OPTION}|label|tag\*?|footnote|Xhline) ?{GROUP}"
    rf"|\\rule{_OPTION}{GROUP}{GROUP}|\\specialrule{GROUP}{GROUP}{GROUP}"
)
_WRAPPER = re.compile(
    r"\\(?:text(?:bf|it|rm|sf|tt|normal)?|math(?:bf|rm|it|sf|tt)|[mh]box|bm|boldsymbol|emph|ensuremath|underline|num"
    rf"|boxed|(?:makecell|shortstack|thead|smash){_OPTION}|(?:textcolor|rotatebox|scalebox|raisebox){_OPTION}{GROUP})"
    rf" ?({GROUP})"
)
_CORNER = re.compile(rf"\\(?:diagbox|(?:back)?slashbox){_OPTION}({GROUP})({GROUP})")
_DIAGRAM = re.compile(r"\\(?:yng|ydiagram) ?(?=[({])")


def _unwrapped(match: re.Match[str]) -> str:
    """As the argument of ^, _ or \\frac, the braces still count."""
    before = match.string[max(match.start() - 1, 0) : match.start()]
    return match[1] if before in ("^", "_") else f" {match[1][1:-1]} "


def without_markup(text: str) -> str:
    """Line breaks are kept."""
    text = _DROPPED.sub(lambda match: " " + "\n" * match[0].count("\n"), text)
    text = _DIAGRAM.sub("", _CORNER.sub(r"\1\\backslash \2", text))
    for _ in range(4):
        text = _WRAPPER.sub(_unwrapped, text)
    return text.strip(" ")
