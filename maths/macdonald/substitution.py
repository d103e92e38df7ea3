"""Exact substitution into a rational function in lowest terms."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import prod
from typing import Any

from flint import fmpz_mpoly_ctx

from macdonald import _letters
from macdonald._floats import short_decimal
from macdonald._text.assignments import Assignment, assignments_in
from macdonald._text.vocabulary import why_no_letter
from macdonald.budget import Size
from macdonald.errors import InvalidInput, Undefined, quoted
from macdonald.expressions import parse
from macdonald.numbers import exact_number
from macdonald.rational import RationalFunction, _further, _tidied, divisor_factors, ratio
from macdonald.ring import VARIABLES, Polynomial, _largest, _read_any, _summed

MAX_DEGREE = 2_000
MAX_BITS = 12_000
_MAX_WORDS = 2_000_000
_GENEROUS = 500

_JACK_LETTER = re.compile(r"[a-pr-wyz]|theta")

_WORD = re.compile(r"(?<![\\A-Za-z])[A-Za-z]+[0-9]*")

Assignments = str | Mapping[Any, Any]


def assignments_text(assignments: object) -> str:
    if isinstance(assignments, str):
        return assignments
    if not isinstance(assignments, Mapping):
        kind = type(assignments).__name__
        raise InvalidInput(f"at must be text such as 'q=0,t=1/2', or a mapping, not the {kind} {assignments!r:.60}")
    pieces = []
    for name, value in assignments.items():
        number = exact_number(value)
        if number is None and (decimal := short_decimal(value)) is not None:
            value = format(decimal, "f")
        if number is not None and max(abs(number.numerator), number.denominator).bit_length() > MAX_BITS:
            raise InvalidInput(f"the value of {name} is too large: the limit is integers of {MAX_BITS:,} bits")
        pieces.append(f"{name}={value if number is None else number}")
        if "," in pieces[-1] or isinstance(value, list | tuple | set | dict):
            raise InvalidInput(f"cannot read {quoted(pieces[-1])}: a value is one number or expression")
    return ",".join(pieces)


def _letters_given(assignments: object) -> tuple[str, ...]:
    """The further letters of the values in a mapping. They need no declaring, since they are no text."""
    values = assignments.values() if isinstance(assignments, Mapping) else ()
    return tuple({name: None for value in values if isinstance(value, RationalFunction) for name in _further(value)})


def _letters_written(text: str) -> tuple[str, ...]:
    """The words of a text that can be further letters."""
    return tuple(word for word in dict.fromkeys(_WORD.findall(text)) if why_no_letter(word) is None)


def _spelled(values: Mapping[str, RationalFunction], xs: Mapping[int, RationalFunction]) -> str:
    named = {**values, **{f"x{i}": value for i, value in xs.items()}}
    return ",".join(f"{name}={image}" for name, image in named.items()).replace(" ", "")


def with_alpha(assignments: Assignments) -> tuple[str, str | None]:
    """For a Jack polynomial: the text with its one other letter read as alpha, and that letter.

    >>> with_alpha("x1=1, k=1/2"), with_alpha("alpha=t,t=2")
    (('x1=1,alpha=1/2', 'k'), ('alpha=t,t=2', None))
    """
    text = assignments_text(assignments)
    pieces = assignments_in(text)
    named = [piece for piece in pieces if piece.variable is None]
    if len(named) != 1 or not _JACK_LETTER.fullmatch(letter := named[0].left):
        return text, None
    if letter == "t" and any(piece.mentions("t") for piece in pieces if piece is not named[0]):
        return text, None  # t is a parameter of the values of x
    return ",".join(piece.renamed(letter, "alpha") for piece in pieces), named[0].written_name


def _require_variable(i: int, variables: int | None) -> None:
    if variables is None:
        raise InvalidInput(f"there is no x{i} here: values of x need a polynomial in variables, as with poly --vars N")
    if not 1 <= i <= variables:
        have = {0: "it has no variables", 1: "its one variable is x1"}.get(variables)
        raise InvalidInput(f"the polynomial has no x{i}: {have or f'its variables are x1 to x{variables}'}")


@dataclass(frozen=True)
class Substitution:
    """Relations such as q=t are applied first, all at once, and then the numbers, all at once.

    ``xs`` holds the values of x1, x2, … by their index, which ``macdonald.points`` puts in before either.

    >>> Substitution.parse("q=t,t=0.5")(parse("(1 - q)/(1 - t^2)"))
    <2/3>
    """

    text: str
    values: Mapping[str, RationalFunction]
    xs: Mapping[int, RationalFunction] = field(default_factory=dict)
    generous: bool = field(default=False, compare=False, repr=False)
    """Only what could not be held is refused. That is for values that a program made, and no text."""

    @classmethod
    def parse(
        cls, assignments: Assignments, variables: int | None = None, letters: Collection[str] = ()
    ) -> Substitution:
        """Read ``q=0,t=1/2`` or a mapping such as ``{"q": 0, "t": Fraction(1, 2)}``, and x1 to x``variables``.

        The further ``letters`` may be given values, and may stand in them.
        """
        text, letters = assignments_text(assignments), (*letters, *_letters_given(assignments))
        values: dict[str, RationalFunction] = {}
        xs: dict[int, RationalFunction] = {}
        for piece in (pieces := assignments_in(text)):
            if (i := piece.variable) is not None:
                _require_variable(i, variables)
                if i in xs:
                    raise InvalidInput(f"{quoted(text)} gives x{i} more than once")
                xs[i] = piece.value(letters)
                continue
            if (name := piece.name(letters)) not in (*VARIABLES, *letters):
                more = ", and of x as in x1=1,x2=t" if variables else ""
                advice = f"write values of {', '.join(['q', 't', *letters])} or alpha as in q=0,t=1/2{more}"
                raise InvalidInput(f"cannot read {quoted(str(piece.source))}: {advice}")
            if name in values:
                raise InvalidInput(f"{quoted(text)} gives {name} more than once")
            values[name] = piece.value(letters)
        if not letters:
            return cls(",".join(map(Assignment.compact, pieces)), values, xs)
        text = _spelled(values, xs)
        if _letters_written(text) and _without_letters(text, variables):  # as T=1, which would be read as t=1
            text = text.replace("=", " = ")
        return cls(text, values, xs)

    def require_parameters(self, parameters: Collection[str], owner: str) -> None:
        """Refuse a value for a variable that the object does not have."""
        present = {*parameters}.union(*(x.variables for x in self.xs.values()))
        known = present.union(*(self.values[name].variables for name in present if name in self.values))
        for name in self.values:
            if name not in known:
                have = " and ".join(parameters) or "none"
                raise InvalidInput(f"{owner} has no parameter {name} (its parameters: {have})")

    def equates(self, first: str, second: str) -> bool:
        """Whether the relations alone make two parameters equal."""
        a, b = (
            image if (image := self.values.get(name)) and image.variables else parse(name) for name in (first, second)
        )
        return a == b

    def __call__(self, value: RationalFunction) -> RationalFunction:
        relations = {name: image for name, image in self.values.items() if image.variables}
        numbers = {name: image for name, image in self.values.items() if not image.variables}
        for step in (relations, numbers):
            if value.variables & step.keys():
                value = self._apply(step, value)
        return value

    def _apply(self, step: Mapping[str, RationalFunction], value: RationalFunction) -> RationalFunction:
        names = _letters.common_names((value.numerator, value.denominator))
        images = [step[name] if name in step else RationalFunction(_letters.letter(name)) for name in names]
        sizes = (_letters.within(part, names).degrees() for part in (value.numerator, value.denominator))
        tops = tuple(max(int(a), int(b), 0) for a, b in zip(*sizes, strict=True))
        self.require_small(images, tops)
        parts = [x.numerator for x in images] + [x.denominator for x in images]
        target = _letters.common_names(parts)
        parts, ring = [_letters.within(part, target) for part in parts], _letters.ring_of(target)

        def image(polynomial: Polynomial) -> Polynomial:
            """The image times ∏ denominator^top, which is the same for every polynomial."""
            given = _letters.within(polynomial, names)
            if all(x.denominator.is_one() for x in images):
                return _letters.wrapped(given.compose(*parts[: len(names)], ctx=ring), target)
            padded = {(*e, *(top - k for top, k in zip(tops, e, strict=True))): c for e, c in given.terms()}
            homogeneous = fmpz_mpoly_ctx.get(("x", len(parts)), "lex").from_dict(padded)
            return _letters.wrapped(homogeneous.compose(*parts, ctx=ring), target)

        numerator, denominator = image(value.numerator), image(value.denominator)
        if not denominator.is_zero():
            return _tidied(ratio(numerator, denominator))
        factors = (text for text, _ in divisor_factors(value.factored_denominator().divisor_text()))
        culprit = next(text for text in factors if image(_read_any(text)).is_zero())
        if numerator.is_zero():
            raise Undefined(
                f"no value at {self.text}: the numerator and the factor ({culprit}) of the denominator both vanish, "
                "so the limit depends on the direction; choose one with a relation such as q=t"
            )
        raise Undefined(f"a pole at {self.text}: the factor ({culprit}) of the denominator vanishes")

    def require_small(self, images: Sequence[RationalFunction], tops: Sequence[int]) -> None:
        """Refuse to multiply out these powers of these values if the product would be too large."""
        reach: tuple[int, ...] = (0,)
        bits, dense = 0, False
        for x, top in zip(images, tops, strict=True):
            above, below = Size.of(x.numerator), Size.of(x.denominator)
            reach = _summed(reach, tuple(top * k for k in _largest(above.degrees, below.degrees)))
            bits += top * max(above.bits, below.bits)
            dense |= max(above.terms, below.terms) > 1
        words = prod(r + 1 for r in reach) * (1 + bits // 64) if dense else 0
        if self.generous:
            if bits > _GENEROUS * MAX_BITS or words > _GENEROUS * _MAX_WORDS:
                raise InvalidInput(f"the result of {quoted(self.text)} would be too large to hold")
        elif max(reach) > MAX_DEGREE or bits > MAX_BITS or words > _MAX_WORDS:
            raise self._too_large()

    def printable(self, value: RationalFunction) -> RationalFunction:
        """The value, unless its integers pass the limit."""
        parts = () if self.generous else (value.numerator, value.denominator)
        if any(n.bit_length() > MAX_BITS for part in parts for n in part.coeffs()):
            raise self._too_large()
        return value

    def _too_large(self) -> InvalidInput:
        return InvalidInput(
            f"the result of {quoted(self.text)} would be too large: "
            f"the limits are degree {MAX_DEGREE:,}, integers of {MAX_BITS:,} bits and {8 * _MAX_WORDS:,} bytes"
        )


def _without_letters(text: str, variables: int | None = None) -> Substitution | None:
    try:
        return Substitution.parse(text, variables)
    except InvalidInput:
        return None


def _restated(text: str) -> Substitution:
    """The substitution that has this ``text``, whichever letters it was read with."""
    found = None if " = " in text else _without_letters(text)
    return replace(found or Substitution.parse(text, letters=_letters_written(text)), generous=True)


def _simultaneously(values: Mapping[str, RationalFunction], value: RationalFunction) -> RationalFunction:
    """With every letter replaced at once, as the arguments of a family are: (x; t, 0) takes q to t, and t to 0."""
    at = Substitution(_spelled(values, {}), values)
    return at._apply(values, value) if value.variables & values.keys() else value
