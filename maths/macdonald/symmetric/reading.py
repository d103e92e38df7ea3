"""Symmetric functions as this project, Sage, Mathematica, Maple and LaTeX write them. It extends the one parser."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from macdonald.budget import MAX_WORK, Budget
from macdonald.errors import InvalidInput, quoted
from macdonald.expressions import Parser, normalised
from macdonald.names import ALL_BASES, BASES, FAMILY_BASES, SAGE_SYMBOLS
from macdonald.partitions import Partition
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import product
from macdonald.symmetric import plans
from macdonald.symmetric.orthogonality import scale
from macdonald.symmetric.plans import Node, Plan, planned

MAX_LENGTH = 30_000_000
_WORK_PER_CHARACTER = 100

_SYMBOLS = {symbol: symbol for symbol in ALL_BASES} | SAGE_SYMBOLS | {"jackJ": "jack"}
_ONLY_IN_LATEX = {"W": "qWhittaker", "C": "zonal", "M": "m"}
_SAGE_ZONAL = "Z"
_IN_ALPHA = {"P": "jackP", "Q": "jackQ", "J": "jack", "C": "jackC", "zonal": "jackC"}
_IN_T = {"P": "HLP", "Q": "HLQ"}
_ALPHA = r"\^\{ ?\(? ?alpha ?\)? ?\}"
_SUBSCRIPT = r"_ ?(?:\{(?:[^{}]|\{[^{}]*\})*\}|[0-9])"
_SPELLINGS: list[tuple[re.Pattern[str], str | Callable[[re.Match[str]], str]]] = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\\(?:math(?:rm|bf|sf|it)|operatorname|text)\{ ?(\w+) ?\}", r"\1"),
        (r"\\(?:wide)?tilde ?(?:H|\{ ?H ?\})|H̃", " Ht"),
        (r"\b([PQ])\^\{ ?HL ?\}", r"HL\1"),
        (r"(?:HL)?Q(?:['′]|\^\{?\\prime\}?)", "HLQp"),
        (r"S\^\{\(t\)\}", "bigS"),
        (rf"([PQJC]) ?{_ALPHA}(?= ?_)", lambda match: _IN_ALPHA[match[1]]),
        (rf"([PQJC]) ?({_SUBSCRIPT}) ?{_ALPHA}", lambda match: _IN_ALPHA[match[1]] + match[2]),
        (r"Subscript\[ ?(\w+) ?,([^\[\]]*)\]", r"\1[\2]"),
        (r"\\nabla|∇", " nabla"),
        (r"\\omega(?= ?\()|ω(?= ?\()", " omega"),
        (
            r"[₀-₉]+(?:,[₀-₉]+)*",
            lambda match: "_{" + match[0].translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")) + "}",
        ),
        (r"(?<=[^;.,: ]) ?[;.,:]$", ""),
    )
]
_NAME = re.compile(r"[A-Za-z]+(?:_(?:prime|qt|alpha|star)(?![A-Za-z]))?")
_PREFIX = re.compile("alpha|theta|[a-z]")
_INDEX = re.compile(
    rf" ?(?:\[(?P<list>(?:[^\[\]]|\[[^\[\]]*\])*)\]|(?P<below>{_SUBSCRIPT}[0-9]*)"
    r"|\( ?(?P<called>\[[0-9 ,]*\]|[0-9]+(?: ?, ?[0-9]+)+) ?\))"
)
_MAPLE = re.compile(r"([peh])([1-9][0-9]{0,2})(?![0-9A-Za-z])")
_ARGUMENTS = re.compile(r" ?(?:\( ?[xX] ?(?:[;,] ?(q ?, ?t|t|alpha) ?)?\)|\[ ?X ?(?:[;,] ?(q ?, ?t|t|alpha) ?)?\])")
_OTHER_WORDS = {
    "McdS": "Sage's McdS is not among the bases here, and differs from bigS",
    "S": "write s[…] for a Schur function, or bigS[…] for s[X(1−t)]",
    "E": "E is not symmetric; poly E gives it",
}


class Reading(NamedTuple):
    """``labels`` are the indices as they were written. ``letter`` is the one that was read as alpha, if any."""

    plan: Plan
    labels: list[str]
    letter: str | None
    notes: list[str]


class _Reader(Parser):
    atoms = "a number, q, t, alpha, an element such as s[2,1], a function or a bracket"

    def __init__(self, text: str, jack: bool, label: Callable[[str], Partition]) -> None:
        super().__init__(text, jack=jack)
        self.budget = Budget(MAX_WORK + _WORK_PER_CHARACTER * len(text))
        self.label = label
        self.after_element = -1
        self.labels: list[str] = []
        self.notes: list[str] = []

    def add(self, values: list[Any]) -> Any:
        scalars = [value for value in values if isinstance(value, RationalFunction)]
        functions = [value for value in values if isinstance(value, Plan)]
        if not functions:
            return super().add(scalars)
        return plans.total(functions + ([planned(super().add(scalars))] if scalars else []))

    def multiply(self, left: Node, right: Node) -> Any:
        if isinstance(left, RationalFunction) and isinstance(right, RationalFunction):
            return super().multiply(left, right)
        return plans.product(planned(left), planned(right))

    def raised(self, base: Node, exponent: int) -> Any:
        return plans.power(base, exponent) if isinstance(base, Plan) else super().raised(base, exponent)

    def juxtaposed(self, left: Node, right: Node, divided: bool) -> Any:
        # Nothing divides by a symmetric function, so 1/2 p[2] has one meaning.
        return super().juxtaposed(left, right, divided and not planned(right).degree)

    def atom(self) -> Any:
        self.peek()
        applied = self.at == self.after_element
        value = self.named()
        if value is None:
            value = super().atom()
        if applied and planned(value).degree:  # a plethysm in Sage, and a product on paper
            raise InvalidInput(f"{quoted(self.text)} is ambiguous: write f*(g) or plethysm(f, g) instead of f(g)")
        while isinstance(value, Plan) and value.degree and self.peek() == "[":
            value = plans.plethysm(value, planned(self.group("[")))
        return value

    def named(self) -> Node | None:
        """What starts with a word other than a parameter's name, or None."""
        if not (word := _NAME.match(self.text, self.at)):
            return None
        if maple := _MAPLE.match(self.text, self.at):
            self.at = maple.end()
            return plans.of_element(maple[1], Partition(maple[2]))
        name, index = word[0], _INDEX.match(self.text, word.end())
        called = self.text[word.end() : word.end() + 2].lstrip().startswith("(")
        if index and (name in _SYMBOLS or name in (_ONLY_IN_LATEX if index["below"] else (_SAGE_ZONAL,))):
            return self.element(name, index)
        if called and not self.jack and (name in plans.FUNCTIONS or name in _SYMBOLS):
            self.at = word.end()
            return self.call(name)
        if name == "X":
            self.at += 1
            return plans.of_element("p", Partition([1]))
        if (letter := self.leading_letter(name, bool(index))) is not None:
            return self.variable(letter)
        raise self.unknown(name, bool(index))

    def leading_letter(self, word: str, indexed: bool) -> str | None:
        """The first parameter of a word such as qt, or the qts of qts_{2,1}."""
        letters = "(?:alpha|theta|[a-z])" if self.jack else "(?:q|t|alpha)+"
        symbols = f"(?:{'|'.join(_SYMBOLS)})?" if indexed else "X?"
        first = _PREFIX.match(word)
        if first is None or not re.fullmatch(letters + symbols, word) or (self.jack and indexed and word == first[0]):
            return None
        return first[0] if self.jack or first[0] != "theta" else "t"

    def unknown(self, name: str, indexed: bool) -> InvalidInput:
        word = re.compile(r"\w{1,31}" if not indexed else "[A-Za-z]{1,31}").match(self.text, self.at)
        found = word[0] if word else name
        if name in _OTHER_WORDS:
            advice = _OTHER_WORDS[name]
        elif name in plans.FUNCTIONS:
            advice = f"write {name}({plans.FUNCTIONS[name][0]})"
        elif name in _SYMBOLS:
            advice = f"write an element with its index, as in {name}[2,1]"
        elif re.fullmatch(r"x_?[0-9]*", found):
            advice = "symmetric functions are written in a basis, such as m[2,1], and not in variables"
        elif indexed:
            advice = f"the bases are {', '.join(ALL_BASES)} (letter case counts)"
        else:
            advice = f"the letters are q, t, alpha and X, and the functions {', '.join(plans.FUNCTIONS)}"
        if name not in plans.FUNCTIONS and name not in _SYMBOLS:
            advice = f"unknown {'letter' if len(found) == 1 else 'word'} {quoted(found)}; {advice}"
        return InvalidInput(f"cannot read {quoted(self.text)}: {advice}")

    def shape(self, text: str) -> Partition:
        text = text.strip()
        self.labels.append(text)
        return self.label(text) if text.strip("[](){} ") else Partition()

    def element(self, name: str, index: re.Match[str]) -> Plan:
        self.at = index.end()
        self.budget.spend(100)
        basis = _SYMBOLS.get(name) or _ONLY_IN_LATEX.get(name, "zonal")
        if arguments := _ARGUMENTS.match(self.text, self.at):
            self.at, parameters = arguments.end(), (arguments[1] or arguments[2] or "").replace(" ", "")
            basis = {"t": _IN_T, "alpha": _IN_ALPHA}.get(parameters, {}).get(basis, basis)
            if parameters and parameters != ",".join(FAMILY_BASES[basis].parameters if basis in FAMILY_BASES else ()):
                raise InvalidInput(f"cannot read {quoted(self.text)}: {basis} is not a family in {parameters}")
        if index["below"]:
            inside = index["below"][1:].strip().removeprefix("{")
            inside = inside.removesuffix("}") if "{" in index["below"] else inside
        else:
            inside = index["called"] or index["list"]
        outer, slash, inner = inside.partition("/")
        shape = self.shape(outer)
        plan = plans.of_skew(basis, shape, self.shape(inner)) if slash else plans.of_element(basis, shape)
        if name == _SAGE_ZONAL:
            plan = self.sage_zonal(plan, shape, bool(slash))
        if self.peek() == "(":
            self.after_element = self.at
        return plan

    def sage_zonal(self, plan: Plan, shape: Partition, skew: bool) -> Plan:
        if skew:
            raise InvalidInput(f"cannot read {quoted(self.text)}: Sage's Z has no skew functions here")
        self.notes.append("Z is read as Sage's zonal polynomial, which is jackP at alpha = 2")
        plan.used()
        (above,), below = scale("zonal", shape)
        return plans.product(planned(ratio(product(below[shape.size :]), above)), plan)

    def call(self, name: str) -> Plan:
        self.take("(")
        with self.nested():
            arguments = [self.sum()]
            while self.take(","):
                arguments.append(self.sum())
        if not self.take(")"):
            raise self.unexpected("',' or ')'")
        if name in _SYMBOLS:
            if len(arguments) > 1 or not isinstance(arguments[0], Plan):
                raise InvalidInput(f"cannot read {quoted(self.text)}: write an element as {name}[2,1]")
            return plans.rewritten(_SYMBOLS[name], arguments[0])
        if name == "nabla" and len(arguments) == 2:
            return plans.nabla(planned(arguments[0]), self.whole_number(arguments[1], "the power of nabla"))
        names, make = plans.FUNCTIONS[name]
        if len(arguments) != len(names.split()):
            forms = "nabla(f) or nabla(f, k)" if name == "nabla" else f"{name}({names})"
            raise InvalidInput(f"cannot read {quoted(self.text)}: write {forms}")
        return make(*map(planned, arguments))


def read(text: str, *, jack: bool = False, label: Callable[[str], Partition] = Partition) -> Reading:
    r"""Read a text, and check the limits of computing it. ``label`` reads each index. See ``Parser`` for ``jack``.

    >>> print(read(r"\frac{1}{2} p_{1,1} + 1/2*p[2]").plan.value("h"))
    h[2]
    """
    text = normalised(text, MAX_LENGTH)
    for pattern, replacement in _SPELLINGS:
        text = pattern.sub(replacement, text)
    if not text.strip():
        raise InvalidInput("the expression is empty; write one such as nabla(e[3])")
    reader = _Reader(text.strip(), jack, label)
    plan = planned(reader.whole())
    letter = reader.letter if jack and reader.letter != "alpha" else None
    return Reading(plan, reader.labels, letter, list(dict.fromkeys(reader.notes)))


def from_sage_jack(text: str) -> bool:
    """Whether a text is a sum in Sage's Jack bases, in which Sage calls the parameter t."""
    words = set(re.findall("[A-Za-z]+", text))
    return "t" in words and words - {"t"} <= {"JackP", "JackQ", "JackJ"} and len(words) > 1


def only_in_alpha(text: str, basis: str | None) -> bool:
    """Whether a text, and the basis that it is wanted in, bring in the parameter alpha and neither q nor t."""
    words = set(_NAME.findall(normalised(text, MAX_LENGTH))) - ({"t"} if from_sage_jack(text) else set())
    words.add(basis or "s")
    jacks = {word for word in words if word.lower().startswith("jack") or word.endswith("alpha")}
    plain = {*BASES, "X", "zonal", "omega", "perp", "plethysm", "scalar", "frac"}
    return bool(jacks) and words - jacks <= plain
