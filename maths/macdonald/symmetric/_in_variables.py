"""What a tree means where it has variables or E. They are computed at once, as polynomials or their quotients."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from macdonald._letters import variable_index
from macdonald._text.printing import Named
from macdonald._text.tree import Element, Evaluated, Letter, Node, Syntax
from macdonald._text.vocabulary import ON_POLYNOMIALS, SYMBOLS
from macdonald.errors import InvalidInput, TooLarge
from macdonald.labels import read_digits
from macdonald.limits import LABEL_SIZE
from macdonald.partitions import Composition, Partition
from macdonald.rational import RationalFunction
from macdonald.substitution import _simultaneously
from macdonald.symmetric import SymmetricFunction, _polynomials, plans, sizes
from macdonald.symmetric._meaning import Meaning
from macdonald.symmetric.plans import Plan
from macdonald.symmetric.variables import InVariables, _as_quotient, _has_variables, _settled, _summed, _variable

Value = Plan | InVariables | RationalFunction


def _composition(node: Element, digits: bool) -> Composition:
    """An index such as 012 can only have a part for each digit."""
    label, *inner = node.labels
    if inner:
        raise InvalidInput("E has no skew functions")
    split = read_digits(label) if digits or label.strip("([{")[:1] == "0" else None
    return Composition(split or label) if label.strip("[](){} ") else Composition()


def variables_in(syntax: Syntax, *, digits: bool = False) -> int | None:
    """The fewest variables that a text needs, or None if it has none."""
    lengths = []
    for node in (node for node in syntax.elements if node.name == "E"):
        try:
            lengths.append(len(_composition(node, digits)))
        except InvalidInput as error:
            raise syntax.source.error(node.at, str(error)) from None
    return max([syntax.largest, *lengths]) if syntax.largest or lengths else None


def _is_in_variables(value: Value) -> bool:
    return isinstance(value, InVariables) or (isinstance(value, RationalFunction) and _has_variables(value))


class WithVariables(Meaning):
    """A symmetric function beside variables is taken in ``count`` of them."""

    def __init__(self, syntax: Syntax, count: int | None, *, digits: bool = False, **options: Any) -> None:
        super().__init__(syntax, **options)
        needed = variables_in(syntax, digits=digits)
        if count is None and needed is None:
            raise InvalidInput(
                "hecke, difference and E(…) act on a polynomial; give its number of variables with --vars"
            )
        if count is not None and (needed or 0) > count:
            raise InvalidInput(
                f"the expression has x{needed}, but is said to be in {count} variable{'s' * (count != 1)}"
            )
        self.count, self.digits = (needed or 0) if count is None else count, digits

    def result(self) -> Value:
        value: Value = self.value(self.syntax.tree)
        return value

    def plan(self) -> Plan:
        """That of the symmetric function with at most ``count`` parts that the text is."""
        value = self.result()
        if isinstance(value, Plan):
            return value
        return plans._computed(SymmetricFunction("m", _polynomials.symmetric_part(self.polynomial(value))))

    def degrees(self) -> list[int]:
        return []

    def mixed(self, value: Value) -> InVariables | RationalFunction:
        if not isinstance(value, Plan):
            return value
        return _polynomials.in_variables(value.used().run(), self.count) if value.degree else value.run().constant

    def polynomial(self, value: Value) -> InVariables:
        found = self.mixed(value)
        if isinstance(found, RationalFunction) and _has_variables(found):
            raise InvalidInput("this has variables in its denominator, so it is no polynomial")
        whole: InVariables = InVariables({}, self.count) + found
        return whole

    def _quotient(self, value: Value) -> RationalFunction:
        return _as_quotient(self.mixed(value))

    def add(self, values: list[Any]) -> Any:
        if not any(map(_is_in_variables, values)):
            return super().add(values)
        if any(isinstance(value, RationalFunction) and _has_variables(value) for value in values):
            return _settled(super().add(list(map(self._quotient, values))), self.count)
        return _summed(list(map(self.polynomial, values)))

    def multiply(self, left: Any, right: Any) -> Any:
        if not (_is_in_variables(left) or _is_in_variables(right)):
            return super().multiply(left, right)
        if any(isinstance(value, RationalFunction) and _has_variables(value) for value in (left, right)):
            return _settled(super().multiply(self._quotient(left), self._quotient(right)), self.count)
        return self.mixed(left) * self.mixed(right)

    def raised(self, base: Any, exponent: int) -> Any:
        if not _is_in_variables(base) and not (isinstance(base, Plan) and base.degree and exponent < 0):
            return super().raised(base, exponent)
        if not isinstance(base, InVariables) or exponent < 0 or not base.degree:
            return _settled(super().raised(self._quotient(base), exponent), self.count)
        if base.degree * exponent > LABEL_SIZE and sizes.current():
            raise TooLarge(
                f"this has degree {base.degree * exponent:,}, and powers are formed up to degree {LABEL_SIZE:,}"
            )
        return base**exponent

    def other(self, node: Node) -> Any:
        if isinstance(node, Letter) and (index := variable_index(node.name)) is not None:
            return _variable(index, self.count)
        if isinstance(node, Element) and node.name == "E":
            return self._nonsymmetric(node)
        if isinstance(node, Evaluated):
            values = [self._quotient(self.value(value)) for value in node.values]
            if node.element.name == "E":
                raise InvalidInput("give the variables of E their values with --at")
            return _settled(self._at_values(node.element, values).run().constant, self.count)
        return super().other(node)

    def _nonsymmetric(self, node: Element) -> InVariables:
        mu = _composition(node, self.digits)
        if len(mu) < self.count:
            self.notes[f"E[{mu}] is read with zeros added, as E[{mu.padded(self.count)}]"] = None
        elif len(mu) == 1 and mu[0] > 9:
            self.notes[f"E[{mu}] is read with one part; write commas, or give --digits"] = None
        if node.above or len(node.parameters) not in (0, 2):
            raise InvalidInput("the parameters of E are q and t, as in E[0,1](x; q, 0)")
        point = dict(zip("qt", map(self._scalar, node.parameters), strict=False))
        taken = self._taken[1] if self._taken and self._taken[0] == "E" else None
        return _polynomials.nonsymmetric(mu.padded(self.count), partial(_simultaneously, point) if point else taken)

    def _applied(self, name: str, arguments: list[Any]) -> Any:
        if name in ON_POLYNOMIALS:
            return self._on_polynomial(name, arguments)
        if not any(map(_is_in_variables, arguments)):
            return super()._applied(name, arguments)
        if name in SYMBOLS and len(arguments) == 1:
            basis = self.papers.get(name) or SYMBOLS[name]
            return plans._computed(_polynomials.in_basis(self.polynomial(arguments[0]), basis))
        if name in ("series", "coefficient", "Exp", "Log") or (
            name == "plethysm" and not _is_in_variables(arguments[0])
        ):
            kept = int(name == "plethysm")  # in these, the variables count as letters
            found = super()._applied(name, [*arguments[:kept], *map(self._quotient, arguments[kept:])])
            return _settled(self._quotient(found), self.count)
        raise InvalidInput(f"{name} needs a symmetric function; write s(…) around a symmetric polynomial")

    def _on_polynomial(self, name: str, arguments: list[Any]) -> InVariables:
        if len(arguments) not in {"E": (1,), "hecke": (2,), "difference": (1, 2)}[name]:
            raise InvalidInput(f"write {ON_POLYNOMIALS[name]}")
        f, numbers = (
            self.polynomial(arguments[0]),
            [self.whole_number(one, f"the index of {name}") for one in arguments[1:]],
        )
        return f if name == "E" else (_polynomials.hecke if name == "hecke" else _polynomials.difference)(f, *numbers)

    def _named(self, node: Element) -> Named:
        if node.name != "E":
            return super()._named(node)
        return Named("E", ",".join(map(str, _composition(node, self.digits).padded(self.count))), node.parameters)


def meaning_of(
    syntax: Syntax,
    count: int | None = None,
    *,
    digits: bool = False,
    jack: bool = False,
    label: Callable[[str], Partition] = Partition,
    papers: Mapping[str, str] | None = None,
) -> Meaning:
    """``count`` is the number of variables, if that is known from elsewhere."""
    if has_variables(syntax):
        return WithVariables(syntax, count, digits=digits, jack=jack, label=label, papers=papers)
    return Meaning(syntax, jack=jack, label=label, papers=papers)


def has_variables(syntax: Syntax) -> bool:
    named = any(node.name == "E" for node in syntax.elements)
    return bool(syntax.largest or named or syntax.functions & ON_POLYNOMIALS.keys())
