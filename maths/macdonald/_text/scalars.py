"""The value of a tree, as a rational function."""

import re
from collections import Counter
from collections.abc import Collection
from typing import Any

from macdonald import _letters
from macdonald._text.tokens import MAX_DIGITS, Source, Token, Unreadable
from macdonald._text.tree import Group, Letter, Node, Number, Polynomial, Power, Product, Sum
from macdonald.budget import MAX_DEGREE, Budget, Size, _OverBudget
from macdonald.errors import InvalidInput, TooLarge
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import RING, VARIABLES, Exponents, degrees, read_polynomial

ATOMS = "a number, q, t, alpha or a bracket"
_VALUES = dict(zip(VARIABLES, map(RationalFunction, RING.gens()), strict=True))
JACK_LETTER = re.compile(r"alpha|theta|[a-z]|[β-ω]")


class Scalars:
    """With ``jack``, the one letter that the text uses, unless it is q, stands for alpha."""

    atoms = ATOMS

    def __init__(self, source: Source, *, jack: bool = False, letters: Collection[str] = ()) -> None:
        self.letters, self._names = letters, _letters.ordered(letters)
        self._places = {name: place for place, name in enumerate(self._names)}
        self.source, self.jack, self.budget = source, jack, Budget()
        self.letter: str | None = None

    def add(self, values: list[Any]) -> Any:
        while len(values) > 1:
            values = [*map(self.budget.add, values[::2], values[1::2]), *values[len(values) // 2 * 2 :]]
        return values[0]

    def multiply(self, left: Any, right: Any) -> Any:
        return self.budget.multiply(left, right)

    def raised(self, base: Any, exponent: int) -> Any:
        return self.budget.power(base, exponent)

    def whole_number(self, value: Any, what: str) -> int:
        if not isinstance(value, RationalFunction) or value.variables or not value.denominator.is_one():
            raise InvalidInput(f"{what} must be a whole number")
        return value.as_fraction().numerator

    def variable(self, name: str) -> RationalFunction:
        if self.jack and (name == "q" or self.letter not in (None, name)):
            raise InvalidInput(
                f"expected only the letter {self.letter or 'alpha'} in a Jack polynomial, but found {name!r}"
            )
        self.letter = name
        return _VALUES["alpha" if self.jack else name]

    def value(self, node: Node) -> Any:
        """An error points at the smallest part that has it."""
        at = node.at
        try:
            self.budget.spend(30)
            if type(node) is Group:
                return self.value(node.inner)
            if type(node) is Polynomial:
                return self._polynomial(at.text)
            if type(node) is Sum:
                return self._sum(node)
            if type(node) is Product:
                result = self.value(node.factors[0][1])
                for power, factor in node.factors[1:]:
                    at, value = factor.at, self.value(factor)
                    result = self.multiply(result, value if power > 0 else self.raised(value, -1))
                return result
            if type(node) is Power:
                base, at = self.value(node.base), node.exponent.at
                return self.raised(base, self.whole_number(self.value(node.exponent), "an exponent"))
            if type(node) is Number:
                return _number(at.text)
            if type(node) is Letter and node.name in self.letters:
                return RationalFunction(_letters.letter(node.name))
            if type(node) is Letter and (node.name in _VALUES or (self.jack and JACK_LETTER.fullmatch(node.name))):
                return self.variable(node.name)
            return self.other(node)
        except (Unreadable, TooLarge, _OverBudget):
            raise
        except InvalidInput as error:
            raise self.source.error(at, str(error)) from None

    def other(self, node: Node) -> Any:
        """What is no scalar."""
        raise self.unexpected_at(node.at)

    def unexpected_at(self, token: Token) -> Unreadable:
        return self.source.error(token, f"expected {self.atoms}, but {self.source.found(token)}")

    def _polynomial(self, text: str) -> RationalFunction:
        if self.jack:
            for name in filter(text.__contains__, VARIABLES):
                self.variable(name)
            text = text.replace("t", "alpha")
        count = text.count("+") + text.count("-")
        self.budget.spend(20 * count)
        if text.count(" ") != 2 * (count - text.startswith("-")):
            text = text[0] + text[1:].replace(" ", "").replace("+", " + ").replace("-", " - ")
        value = read_polynomial(text)
        if max(degrees(value)) > MAX_DEGREE:
            self.budget.admit(Size.of(value))
        return RationalFunction(value)

    def _sum(self, node: Sum) -> Any:
        """Monomials are gathered as integers, since a long sum is mostly made of them."""
        monomials: Counter[Exponents] = Counter()
        others = []
        for sign, term in node.terms:
            if not self.jack and (found := _monomial(term, self._places)):
                monomials[found[0]] += sign * found[1]
                self.budget.spend(20)
            else:
                others.append(self.value(term) if sign > 0 else -self.value(term))
        if monomials:
            gathered = _letters.ring_of(self._names).from_dict(dict(monomials))
            others.append(RationalFunction(_letters.tidied(_letters.wrapped(gathered, self._names))))
        return self.add(others)


def _number(text: str) -> RationalFunction:
    if len(text) > MAX_DIGITS:
        raise InvalidInput(f"the expression has a number with more than the limit of {MAX_DIGITS:,} digits")
    whole, _, decimals = text.partition(".")
    return ratio(int(whole + decimals), 10 ** len(decimals))


def _small(node: Node, digits: int) -> int | None:
    node = node.inner if type(node) is Group else node
    text = node.at.text
    return int(text) if type(node) is Number and len(text) <= digits and "." not in text else None


def _monomial(node: Node, places: dict[str, int]) -> tuple[Exponents, int] | None:
    exponents, integer = [0] * len(places), None
    for sign, factor in node.factors if type(node) is Product else ((1, node),):
        power: int | None = 1
        if type(factor) is Power:
            power, factor = _small(factor.exponent, 3), factor.base
        if sign < 0 or power is None:
            return None
        if type(factor) is Letter and factor.name in places:
            exponents[places[factor.name]] += power
        elif integer is not None or power != 1 or (integer := _small(factor, 99)) is None:
            return None
    return (tuple(exponents), 1 if integer is None else integer) if max(exponents) <= MAX_DEGREE else None
