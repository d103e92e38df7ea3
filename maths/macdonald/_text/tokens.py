"""Text as tokens that cover all of it, each with its place and in one spelling."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from macdonald.errors import InvalidInput, quoted

MAX_DIGITS = 1_200
LAYOUT = frozenset({"space", "line", "row", "gap", "maths", "markup", "comment", "prompt"})
"""The kinds that only lay the text out. The others are number, word, sign, polynomial, parts, heading and unknown."""
CLOSERS = {"(": ")", "[": "]", "{": "}", "⟨": "⟩"}


class Token(NamedTuple):
    """``text`` is the one spelling of ``source[start:end]``. Lines and columns count from 1."""

    kind: str
    text: str
    start: int
    end: int
    line: int
    column: int

    def part(self, first: int, last: int | None = None) -> "Token":
        """Some of the characters of a word or a number."""
        text, start = self.text[first:last], self.start + first
        return Token(self.kind, text, start, start + len(text), self.line, self.column + first)


class Unreadable(InvalidInput):
    """An error that has a place in a text."""

    line = 0


class Source(NamedTuple):
    """The part of a text that one expression takes. In a ``document``, whoever reports an error names its line."""

    text: str
    start: int
    end: int
    document: bool = False

    @classmethod
    def whole(cls, text: str) -> "Source":
        return cls(text, 0, len(text))

    def __str__(self) -> str:
        return self.text[self.start : self.end]

    def error(self, at: Token, problem: str) -> Unreadable:
        first = self.start if at.start - self.start < 50 else at.start - 30
        shown = "…" * (first > self.start) + " ".join(self.text[first : min(first + 500, self.end)].split())
        several = not self.document and "\n" in self.text.rstrip()
        place = f"line {at.line}, " * several + f"column {at.column}"
        error = Unreadable(f"cannot read {quoted(shown)} at {place}: {problem}")
        error.line = at.line
        return error

    def found(self, at: Token) -> str:
        """What stands at a token, as it was written."""
        word = _WRITTEN.match(self.text, at.start, self.end)
        return f"found {quoted(word[0])}" if word and at.kind != "end" else "the text ended"


_WRITTEN = re.compile(r"\\?[^\W\d]\w{0,30}|.", re.DOTALL)
GREEK = dict(
    zip(
        "beta gamma delta epsilon zeta eta iota kappa lambda mu nu xi pi rho sigma tau phi chi psi omega".split(),  # noqa: SIM905
        "βγδεζηικλμνξπρστφχψω",
        strict=True,
    )
)
_SPELLINGS = {
    ("word", "alpha"): r"α ᵅ \alpha \[Alpha]",
    ("word", "theta"): r"θ ϑ \theta \vartheta \[Theta]",
    ("word", "nabla"): r"∇ \nabla",
    ("word", "Delta"): r"Δ ∆ \Delta",
    ("word", "Theta"): r"Θ \Theta",
    ("word", "Pi"): r"Π \Pi",
    ("word", "Ht"): "H̃",
    **{("word", letter): f"\\{name}" for name, letter in GREEK.items()},
    ("sign", "-"): "− – ‐ ‑",
    ("sign", "*"): r"\cdot \times \ast · ⋅ × ∗",
    ("sign", "/"): r"// ÷ \div",
    ("sign", "^"): "**",
    ("sign", "'"): r"′ \prime",
    ("sign", "{"): r"\{ \lbrace",
    ("sign", "}"): r"\} \rbrace",
    ("sign", "["): r"\lbrack",
    ("sign", "]"): r"\rbrack",
    ("sign", "⟨"): r"\langle 〈",
    ("sign", "⟩"): r"\rangle 〉",
    ("sign", "|"): r"\mid \vert",
    ("sign", "…"): r"... ⋯ \dots \ldots \cdots \dotsc \dotsb",
    ("sign", "∅"): r"\emptyset \varnothing Ø ø ⌀",
    ("sign", "⊥"): r"\perp \bot",
    ("sign", r"\frac"): r"\cfrac \dfrac \sfrac \tfrac \nicefrac",
    ("sign", r"\over"): "",
    ("sign", r"\tilde"): r"\widetilde",
    ("sign", "="): r"== := \coloneqq ≔ ＝",
    ("sign", "→"): r"-> => ↦ \to \mapsto \rightarrow \longmapsto",
    ("sign", "≠"): r"!= \ne \neq",
    ("sign", "≤"): r"<= \le \leq",
    ("sign", "≥"): r">= \ge \geq",
    ("maths", "$"): "$$ `",
    ("maths", "open"): r"\[ \(",
    ("maths", "close"): r"\] \)",
    ("gap", "&"): r"\quad \qquad",
    ("space", " "): r"\, \; \: \! \left. \right. \allowbreak \left \right \displaystyle \textstyle \nonumber \notag "
    + " ".join(f"\\{size}{side}" for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r", "m")),
}
_MEANINGS = {
    spelling: meaning
    for meaning, spellings in _SPELLINGS.items()
    for spelling in [*spellings.split(), meaning[1] * (meaning[0] != "word" and not meaning[1].isalpha())]
} | {sign: ("sign", sign) for sign in "+()_,;.:<>"}
_SMALL = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁽⁾₀₁₂₃₄₅₆₇₈₉₍₎", "0123456789-+()0123456789()")
_SMALL_PIECE = re.compile("[0-9]+|.")
_EQUATIONS = re.compile(
    r"(?:equation|(?:x?x?|fl)align(?:ed)?(?:at)?|gather(?:ed)?|multlined?|eqnarray|split|d?math)\*?"
)

_GROUP = r"\{(?>[^{}]|\{(?>[^{}]|\{[^{}]*+\})*+\})*+\}"
_OPTION = r"(?:\[[^\[\]\n]{0,200}\])?"
_END = "(?![A-Za-z])"
_POWER = r"(?:q|t|alpha)(?>\^[0-9]{1,3}+)?+"
_TERM = rf"(?:[1-9][0-9]{{0,{MAX_DIGITS - 1}}}+|{_POWER})(?>\*{_POWER}){{0,3}}+"
_EXPRESSION = {
    # A whole sum or index in the catalog's own form is one token, which keeps long output quick to read.
    "polynomial": rf"(?:(?<=\()|\A)-?{_TERM}(?> ?[-+] ?{_TERM})++(?=\)|\s*+\Z)",
    "parts": r"(?<=[\[{])[0-9]++(?>, ?[0-9]++)++(?=[\]}])",
    "number": r"(?=\.?[0-9])[0-9]*+(?>(?<=[0-9])\\\n[0-9]++)*+(?:\.[0-9]++)?",
    "spelled": r"H̃|H~(?=[\[_(])",
    "word": r"(?i:hall[-–]littlewood|q-whittaker)(?=[\[_(])"
    r"|(?>[A-GI-Za-z]|H(?!\u0303))++(?:_(?:prime|qt|alpha|star)(?![A-Za-z]))?",
    "line": r"\n",
    "gap": r"\t[ \t]*+|[ ][ \t]++",
    "space": r"[^\S\n]|\\[ \t\n]|(?<=\S)~(?![\[_])|~(?![\[_A-WYZ])",
    "above": "[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁽⁾ᵅ]++",
    "below": "[₀-₉₍₎]++(?>,[₀-₉₍₎]++)*+",
    "row": r"\\\\(?:\*(?=\n|\[))?(?:\[ ?-?[0-9.]{1,9} ?[a-z]{2} ?\])?|\\(?:cr|newline)" + _END,
    "markup": rf"\\(?:label|tag\*?|[hv]space\*?|[hv]?phantom|color{_OPTION}) ?{_GROUP}|\\(?:bf|rm|it|boldmath){_END}",
    "wrapper": r"\\(?:math(?:rm|bf|sf|it|tt)|operatorname|text(?:bf|it|rm|sf|tt|normal)?|[mh]box|bm|boldsymbol|emph"
    rf"|ensuremath|boxed|textcolor{_OPTION}{_GROUP}) ?\{{",
    "environment": rf"\\(?:begin ?\{{(?:array|tabular)\}}{_OPTION}\s*{_GROUP}|end ?\{{[A-Za-z*]{{1,30}}\}}"
    r"|begin ?\{[A-Za-z*]{1,30}\}(?:(?:(?<=at\})|(?<=at\*\}))\{[0-9]\}|\[[tb]\])?)",
    "letters": r"(?![α-ωΑ-Ωϑ∇Øøᵅ⁰¹²³⁴-⁹₀-₉])[^\W\d_]",
    # A command that cannot be the start of another may touch the letter after it.
    "other": r"\\(?:alpha|theta|nabla|times|[cdst]?frac|cdot(?!s(?![\[_])))|\\(?:q?quad|no(?:number|tag)|displaystyle)"
    r"|\\\[(?:Alpha|Theta)\]|\\(?:left|right)\.|\\[A-Za-z]++|\\.|\*\*|//|\.\.\.|[-=]>|[:=!<>]=|\$\$|.",
}
_COMMENTS = r"(?<![^\n])(?:[#%] [^\n]*+|\(\*[^\n]*\*\))(?=\n)"
_DOCUMENT = {
    "comment": r"(?<!\S)#[^\n]*+|(?<![^\n])[ \t]*+(?:%[^\n]*+|(?:```|~~~)[\w-]*+[ \t]*+(?![^\n]))"
    r"|\(\*(?:(?!\(\*).){0,2000}?\*\)|<!--(?:(?!<!--).){0,2000}?-->",
    "prompt": r"(?<![^\n])[ \t]*+(?:sage:|>>>|julia>|In ?\[[0-9]++\]:=?|i[0-9]++ :|>(?!=)"
    r"|Out ?\[[0-9]++\](?://\w++)?[=:]|o[0-9]++ =)",
    "preamble": r"\\(?:documentclass|usepackage|(?:re)?newcommand|def\\[A-Za-z]++|DeclareMathOperator|newtheorem"
    r"|setlength|includegraphics|bibliography(?:style)?|maketitle|noindent|centering|[hv]fill|hline|(?:new|clear)page"
    rf"|(?:top|mid|bottom)rule|(?:small|med|big)skip|par|item|small|footnotesize){_END}\*?(?>{_GROUP}|\[[^\[\]\n]*+\])*+",
    "heading": r"\\(?:(?:sub){0,2}section|chapter|paragraph|caption|title|author|date|footnote|(?:short)?intertext)"
    rf"\*?{_OPTION}\{{|\\(?:cite[pt]?|eqref|[cC]?ref|url){_OPTION}{_GROUP}",
}


def _pattern(*parts: dict[str, str]) -> re.Pattern[str]:
    return re.compile("|".join(f"(?P<{name}>{rule})" for part in parts for name, rule in part.items()), re.DOTALL)


_IN_EXPRESSIONS = {"comment": _COMMENTS}, _EXPRESSION
_IN_TEXT = _DOCUMENT, _EXPRESSION
_IN_LATEX = _DOCUMENT | {"comment": rf"%[^\n]*+|{_DOCUMENT['comment']}"}, _EXPRESSION
_patterns: dict[int, re.Pattern[str]] = {}
_PLAIN = frozenset({"word", "line", "gap", "space", "row", "markup", "comment", "polynomial", "parts"})


def _compiled(rules: tuple[dict[str, str], ...]) -> re.Pattern[str]:
    if id(rules) not in _patterns:
        _patterns[id(rules)] = _pattern(*rules)
    return _patterns[id(rules)]


def _script(mark: str, token: Token) -> Iterator[Token]:
    """Small characters, as TeX would have them written."""
    yield from (token._replace(kind="sign", text=sign, end=token.start) for sign in (mark, "{"))
    for piece in _SMALL_PIECE.finditer(token.text.translate(_SMALL)):
        kind, text = ("number", piece[0]) if piece[0].isdigit() else _MEANINGS[piece[0]]
        yield token.part(*piece.span())._replace(kind=kind, text=text)
    yield Token("sign", "}", token.end, token.end, token.line, token.column + len(token.text))


def _environment(written: str, document: bool) -> tuple[str, str]:
    name = written.partition("{")[2].partition("}")[0]
    if _EQUATIONS.fullmatch(name) or name == "displaymath":
        inner = name.rstrip("*").endswith(("ed", "split", "edat"))
        return "markup" if inner else "maths", "open" if written.startswith(r"\begin") else "close"
    if document and (name == "matrix" or not name.endswith(("cases", "matrix"))):
        return "row", ""
    return "unknown", written


def _ends_operand(token: Token | None) -> bool:
    return token is not None and (token.kind in ("number", "word", "polynomial") or token.text in ")]}⟩|")


def tokenised(text: str, *, document: bool = False) -> list[Token]:
    """Every character is in one token. A ``document`` may also have comments, prompts and the commands of prose."""
    latex = document and ("\\" in text or text.lstrip().startswith("%"))
    pattern = _compiled(_IN_LATEX if latex else _IN_TEXT if document else _IN_EXPRESSIONS)
    found: list[Token] = []
    braces: list[str] = []  # the kind that each open brace gives its partner
    last: Token | None = None
    line, margin, angles, new = 1, -1, 0, tuple.__new__
    for match in pattern.finditer(text):
        kind, written, (start, end) = match.lastgroup or "", match[0], match.span()
        spelled = written
        if kind == "number":
            spelled = written.replace("\\\n", "")
        elif kind not in _PLAIN:
            if kind in ("above", "below"):
                found += _script(
                    "^" if kind == "above" else "_", Token(kind, written, start, end, line, start - margin)
                )
                last = found[-1]
                continue
            kind, spelled = _respelled(kind, written, last, braces, document)
            if spelled == "<" and not _ends_operand(last):
                spelled, angles = "⟨", angles + 1
            elif spelled == ">" and angles:
                spelled, angles = "⟩", angles - 1
        token = new(Token, (kind, spelled, start, end, line, start - margin))
        if spelled == "}" and last and last.text == "{" and _is_padding(found, text, end):
            found[-1], token, last = found[-1]._replace(kind="markup"), token._replace(kind="markup"), None
        elif kind not in LAYOUT:
            last = token
        found.append(token)
        if "\n" in written:
            line, margin, angles = line + written.count("\n"), start + written.rindex("\n"), angles * (not document)
    return found


def _respelled(kind: str, written: str, last: Token | None, braces: list[str], document: bool) -> tuple[str, str]:
    if kind == "other":
        if written == "{":
            braces.append("sign")
        elif written == "}":
            closer = braces.pop() if braces else "sign"
            return closer, "}" * (closer == "sign")
        elif written == "`" and not document:
            return "unknown", written
        return _MEANINGS.get(written) or ("word" if "β" <= written <= "ω" and len(written) == 1 else "unknown", written)
    if kind == "wrapper":  # its braces count only as the argument of something
        braces.append("sign" if last and last.text in ("^", "_", r"\frac", r"\tilde") else "markup")
        return braces[-1], "{" * (braces[-1] == "sign")
    if kind == "heading":
        braces += ["maths"] * written.endswith("{")
        return kind, written
    if kind == "environment":
        return _environment(written, document)
    if kind == "prompt":
        return kind, written.strip()
    return {"spelled": ("word", "Ht"), "letters": ("word", written), "preamble": ("row", "")}[kind]


def _is_padding(before: list[Token], text: str, end: int) -> bool:
    """Whether a ``{}`` only gives a sign beside it its spacing in TeX."""
    earlier = next((token.text for token in reversed(before[-6:-1]) if token.kind not in LAYOUT), "")
    if before[-1].text != "{" or earlier in ("_", "^", r"\frac", "["):
        return False
    return earlier in ("+", "-", "=") or text[end : end + 4].lstrip(" ").startswith(("+", "-", "−", "=", "&"))


def significant(tokens: list[Token]) -> list[Token]:
    return [token for token in tokens if token.kind not in LAYOUT]


def spelled(tokens: list[Token]) -> str:
    """Some tokens as text, with one space wherever they stand apart or two words would run together."""
    pieces = [token.text for token in tokens]
    for k in range(1, len(tokens)):
        before, token = tokens[k - 1], tokens[k]
        if token.start > before.end or (token.text[0].isalpha() and before.text[-1].isalpha()):
            pieces[k] = " " + token.text
    return "".join(pieces)


def require_text(text: object, longest: int) -> str:
    if not isinstance(text, str):
        raise InvalidInput(f"an expression is text, not the {type(text).__name__} {repr(text)[:60]}")
    if len(text) > longest:
        raise InvalidInput(f"the expression is longer than the limit of {longest:,} characters")
    return text
