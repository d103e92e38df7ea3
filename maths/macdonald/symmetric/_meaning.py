"""What a tree means as a symmetric function: a plan whose limits are checked, and the reading in our own notation."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property, partial
from typing import Any, NamedTuple

from macdonald._text.grammar import CLAUSE, parsed
from macdonald._text.printing import Named, Printer, Typesetter, cut, cut_latex
from macdonald._text.scalars import JACK_LETTER, Scalars
from macdonald._text.tree import Call, Element, Evaluated, Letter, Node, Number, Syntax, summands
from macdonald._text.vocabulary import IN_ALPHA, ON_POLYNOMIALS, ONLY_IN_LATEX, POWERS, SAGE_ZONAL, SYMBOLS
from macdonald.budget import MAX_WORK, Budget
from macdonald.errors import InvalidInput, quoted
from macdonald.names import ALL_BASES, FAMILY_BASES
from macdonald.partitions import Partition
from macdonald.points import symmetric_at
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import product
from macdonald.substitution import Substitution, _simultaneously
from macdonald.symmetric import _series, plans, sizes
from macdonald.symmetric.function import EMPTY, SymmetricFunction
from macdonald.symmetric.orthogonality import scale
from macdonald.symmetric.plans import Plan, planned
from macdonald.symmetric.variables import _has_variables, monomial_terms

_WORK_PER_CHARACTER = 100
_SHOWN, _TYPESET = 160, 1_500
_AT_ZERO = {("P", "q"): "HLP", ("Q", "q"): "HLQ", ("H", "q"): "HLQp", ("P", "t"): "qWhittaker"}
_IN_T = {"P": "HLP", "Q": "HLQ", "S": "bigS"}
_SERIES = {
    "series": ("f, z, n", _series.series),
    "coefficient": ("f, z, k", _series.coefficient),
    "Exp": ("f, z, n", _series.exponential),
    "Log": ("f, z, n", _series.logarithm),
}
_FORMS = {name: form for name, (form, _) in (plans.FUNCTIONS | _SERIES).items()}
_OTHER_WORDS = {
    "McdS": "Sage's McdS is not among the bases here, and differs from bigS",
    "S": "write s[…] for a Schur function, or bigS[…] for s[X(1−t)]",
}


class Family(NamedTuple):
    """``point`` has the parameters that do not stand for themselves, and ``parameters`` then lists all as written."""

    basis: str
    point: Mapping[str, RationalFunction] = {}
    parameters: tuple[Node, ...] = ()


def own_parameters(basis: str) -> tuple[str, ...]:
    return FAMILY_BASES[basis].parameters if basis in FAMILY_BASES else ()


def in_variables(count: int | None) -> str:
    """The end of a sentence that says in how many variables something is."""
    return "" if count is None else f", in {count} variable{'s' * (count != 1)}"


class Meaning(Scalars):
    """``label`` reads an index. ``papers`` says which family a letter such as P means where nothing else does."""

    def __init__(
        self,
        syntax: Syntax,
        *,
        jack: bool = False,
        label: Callable[[str], Partition] = Partition,
        papers: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(syntax.source, jack=jack, letters=syntax.declared)
        self.syntax, self.label, self.papers = syntax, label, papers or {}
        self.budget = Budget(MAX_WORK + _WORK_PER_CHARACTER * (syntax.source.end - syntax.source.start))
        self.notes, self._only_degrees = dict(syntax.notes), False

    def plan(self) -> Plan:
        return planned(self.value(self.syntax.tree))

    def degrees(self) -> list[int]:
        """Those of the terms, however large they are."""
        self._only_degrees = True
        try:
            with sizes.within(None):
                return [planned(self.value(term)).degree for term in summands(self.syntax.tree)]
        finally:
            self._only_degrees = False

    def add(self, values: list[Any]) -> Any:
        scalars = [value for value in values if isinstance(value, RationalFunction)]
        functions = [value for value in values if isinstance(value, Plan)]
        if not functions:
            return super().add(scalars)
        return plans.total(functions + ([planned(super().add(scalars))] if scalars else []))

    def multiply(self, left: plans.Node, right: plans.Node) -> Any:
        if isinstance(left, RationalFunction) and isinstance(right, RationalFunction):
            return super().multiply(left, right)
        return plans.product(planned(left), planned(right))

    def raised(self, base: plans.Node, exponent: int) -> Any:
        return plans.power(base, exponent) if isinstance(base, Plan) else super().raised(base, exponent)

    def other(self, node: Node) -> Any:
        if isinstance(node, Element):
            return self._element(node)
        if isinstance(node, Call):
            return self._applied(node.name, list(map(self.value, node.arguments)))
        if isinstance(node, Evaluated):
            return self._at_values(node.element, list(map(self._scalar, node.values)))
        if isinstance(node, Letter) and node.name == "X":
            return plans.of_element("p", Partition([1]))
        raise _unknown(node.name if isinstance(node, Letter) else node.at.text, indexed=False)

    def _scalar(self, node: Node) -> RationalFunction:
        if not isinstance(value := self.value(node), RationalFunction) or _has_variables(value):
            raise self.source.error(node.at, "the value of a variable or a parameter must be a scalar")
        return value

    def _at_values(self, node: Element, values: list[RationalFunction]) -> Plan:
        return _evaluated(self._element(node), values)

    def _applied(self, name: str, arguments: list[Any]) -> Any:
        if name in ON_POLYNOMIALS:
            raise _unknown(name, indexed=False)
        if name in SYMBOLS:
            if len(arguments) > 1 or not isinstance(arguments[0], Plan):
                raise InvalidInput(f"write an element as {name}[2,1]")
            return plans.rewritten(self.papers.get(name) or SYMBOLS[name], arguments[0])
        if name in _SERIES:
            return self._series(name, arguments)
        names, make = plans.FUNCTIONS[name]
        if name in POWERS and len(arguments) == 2:
            return make(planned(arguments[0]), self.whole_number(arguments[1], f"the power of {name}"))
        if len(arguments) != len(names.split()):
            raise InvalidInput(f"write {name}({names})" + f" or {name}(f, k)" * (name in POWERS))
        return make(*map(planned, arguments))

    def _series(self, name: str, arguments: list[plans.Node]) -> plans.Node:
        """It is computed at once, since only its terms show its degree."""
        if len(arguments) != 3:
            raise InvalidInput(f"write {name}({_SERIES[name][0]})")
        f, z = planned(arguments[0]), _series.letter_name(arguments[1])
        power = self.whole_number(arguments[2], "the power of a letter")
        if self._only_degrees:
            return f
        result = _SERIES[name][1](f.value(), z, power)
        return plans._computed(result) if f.basis else result.constant

    def shapes(self, node: Element) -> list[Partition]:
        read = Partition if node.single else self.label
        return [read(text) if text.strip("[](){} ") else EMPTY for text in node.labels]

    def _element(self, node: Element) -> Plan:
        self.budget.spend(100)
        (basis, point, _), (shape, *inner) = self.family(node), self.shapes(node)
        plan = plans.of_skew(basis, shape, *inner) if inner else plans.of_element(basis, shape)
        if _is_sage_zonal(node):
            if inner:
                raise InvalidInput("Sage's Z has no skew functions here")
            self.notes["Z is read as Sage's zonal polynomial, which is jackP at alpha = 2"] = None
            plan.used()
            (above,), below = scale("zonal", shape)
            return plans.product(planned(ratio(product(below[shape.size :]), above)), plan)
        if point:
            return _specialised(plan, partial(_simultaneously, point))
        return _specialised(plan, self._taken[1]) if self._taken and self._taken[0] == basis else plan

    @cached_property
    def _taken(self) -> tuple[str, Substitution] | None:
        """The family and the point that the end of the text names, as in ", with P at q=0"."""
        if not (clause := self.syntax.clause):
            return None
        name, _, at = clause.text.removeprefix(CLAUSE).partition(" at ")
        try:
            named = parsed(f"{name}_{{1}}")
            return "E" if name == "E" else Meaning(named).family(named.elements[0]).basis, Substitution.parse(
                at, letters=self.letters
            )
        except InvalidInput as error:
            raise self.source.error(clause, str(error)) from None

    def family(self, node: Element) -> Family:
        name, nodes = node.name, node.parameters
        values = list(map(self._scalar, nodes))
        typeset = ONLY_IN_LATEX.get(name) if node.subscript or values else None
        basis = SYMBOLS.get(name) or SYMBOLS.get(name.lower() * (len(name) > 4)) or typeset
        if not values and (basis or _is_sage_zonal(node)):
            return Family((self.papers.get(name) or basis) if basis else "zonal")
        if len(values) == 1 and name in (*IN_ALPHA, *_IN_T):
            basis = self._in_one_parameter(node, values[0])
        elif node.above and basis and (len(values) == 1) != basis.startswith("jack"):
            raise InvalidInput(f"a superscript in brackets has no known meaning on {name}; write a power without them")
        if not basis:
            raise _unknown(name, indexed=True)
        if len(own := own_parameters(basis)) != len(values):
            given = ",".join(self._printer(Printer).text(one)[:20] for one in nodes)
            raise InvalidInput(f"{basis} is not a family in {given} (its parameters: {' and '.join(own) or 'none'})")
        given_values = dict(zip(own, zip(nodes, values, strict=True), strict=True))
        for zero in [key for key, (_, value) in given_values.items() if not value and (basis, key) in _AT_ZERO][:1]:
            basis = _AT_ZERO[basis, zero]
            del given_values[zero]
        point = {key: value for key, (_, value) in given_values.items() if str(value) != key}
        return Family(basis, point, tuple(one for one, _ in given_values.values()) if point else ())

    def _in_one_parameter(self, node: Element, value: RationalFunction) -> str | None:
        """Jack's stands above the letter, or is alpha. Any other one after the variables is Hall–Littlewood's."""
        name, letters = node.name, {self.letter} if self.jack and value.variables else value.variables
        if name == "S":
            return "bigS" if letters == {"t"} or not node.above else None
        if node.above and name in _IN_T and letters & {"q", "t"}:
            raise InvalidInput(f"this may be Jack's or Hall and Littlewood's; write jack{name}[…] or HL{name}[…]")
        if node.above or name not in _IN_T or letters - {"q", "t"}:
            if letters & {"q", "t"} and not self.jack:
                self.notes[f"{name} with one parameter is read as Jack's"] = None
            return IN_ALPHA[name]
        if letters != {"t"}:
            self.notes[f"{name} with one parameter is read as Hall–Littlewood's; write {name}^{{(…)}} for Jack's"] = (
                None
            )
        return _IN_T[name]

    def _named(self, node: Element) -> Named:
        index = "/".join(",".join(map(str, shape)) for shape in self.shapes(node))
        if _is_sage_zonal(node):
            return Named("jackP", index, (Number(node.at._replace(text="2")),))
        basis, _, parameters = self.family(node)
        return Named(basis, index, parameters)

    def _printer(self, kind: type[Printer]) -> Printer:
        return kind(self._named, lambda name: "alpha" if self.jack and JACK_LETTER.fullmatch(name) else name)

    def terms(self) -> Iterator[str]:
        """The whole reading, in our own notation."""
        self.budget = Budget(MAX_WORK + _WORK_PER_CHARACTER * (self.source.end - self.source.start))
        yield from self._printer(Printer).terms(self.syntax.tree)
        if self._taken:
            yield f"{CLAUSE}{self._taken[0]} at {self._taken[1].text}"

    def shown(self) -> str:
        return cut(self.terms(), _SHOWN) + in_variables(self.syntax.variables)

    def typeset(self) -> str:
        """The start of the reading in LaTeX, which is empty if that would not show it."""
        return "" if self._taken else cut_latex(self._printer(Typesetter).terms(self.syntax.tree), _TYPESET)

    def families(self) -> set[str]:
        found = set()
        for node in self.syntax.elements:
            with suppress(InvalidInput):
                found.add(self.family(node).basis)
        return found


def _is_sage_zonal(node: Element) -> bool:
    return node.name == SAGE_ZONAL and not node.subscript and not node.parameters


def _specialised(plan: Plan, at: Callable[[RationalFunction], RationalFunction]) -> Plan:
    """A family at some values. Its coefficients in a classical basis have a pole only if it has one."""

    def run() -> SymmetricFunction:
        f = plan.run().to("s" if plan.basis in ("Ht", "H", "HLP", "HLQp") else "m")
        return SymmetricFunction(f.basis, {mu: at(value) for mu, value in f.terms.items()})

    return Plan(run, "s", plan.used().degree)


def _evaluated(plan: Plan, values: list[RationalFunction]) -> Plan:
    def run() -> SymmetricFunction:
        at, bounds = Substitution(",".join(map(str, values)), {}, dict(enumerate(values, 1))), sizes.current()
        terms = monomial_terms(plan.run(), len(values))
        return SymmetricFunction("s", symmetric_at(terms, len(values), at, bounds.terms if bounds else None))

    plan.used()
    return Plan(run, None, 0, written=True)


def _unknown(name: str, *, indexed: bool) -> InvalidInput:
    if name in _OTHER_WORDS:
        advice = _OTHER_WORDS[name]
    elif name in ON_POLYNOMIALS:
        return InvalidInput(
            f"write {'E[0,1] or ' * (name == 'E')}{ON_POLYNOMIALS[name]}, for a polynomial f in variables"
        )
    elif name in _FORMS:
        return InvalidInput(f"write {name}({_FORMS[name]})")
    elif name in SYMBOLS:
        return InvalidInput(f"write an element with its index, as in {name}[2,1]")
    elif re.fullmatch(r"x[0-9]*", name):
        advice = "the variables are x1, x2, …, which expand and check read"
    elif indexed:
        advice = f"the bases are {', '.join(ALL_BASES)} (letter case counts)"
    else:
        functions = ", ".join(_FORMS)
        advice = f"the letters are q, t, alpha and X, and --with declares more; the functions are {functions}"
    return InvalidInput(f"unknown {'letter' if len(name) == 1 else 'word'} {quoted(name, 31)}; {advice}")
