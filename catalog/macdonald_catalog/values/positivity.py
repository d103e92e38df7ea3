"""Whether the coefficients of a sum are polynomials with non-negative integer coefficients."""

from collections.abc import Iterable
from dataclasses import dataclass

from macdonald.partitions import Composition
from macdonald_catalog.formats.expansions import element_text
from macdonald_catalog.formats.kinds import Written

_SHOWN = 200


@dataclass(frozen=True)
class Positivity:
    """True if the sum is positive. If not, it has the first term that is not, and the ``reason``."""

    basis: str
    index: Composition | None = None
    coefficient: Written | None = None
    reason: str | None = None

    def __bool__(self) -> bool:
        return self.reason is None

    def __str__(self) -> str:
        where = "in the variables" if self.basis == "x" else f"in {self.basis}"
        if self.index is None:
            return f"positive {where}: every coefficient is a polynomial with non-negative integer coefficients"
        element, text = element_text(self.basis, self.index), str(self.coefficient)
        term = f"the coefficient of {element}" if element else "the constant term"
        return f"not positive {where}: {term}, {text[:_SHOWN]}{'…' * (len(text) > _SHOWN)}, {self.reason}"


def _fault(text: str) -> str | None:
    if divisor := text.partition("/")[2]:
        return "has a fraction in it" if divisor.isdigit() else "is not a polynomial"
    return "has a negative term" if "-" in text else None


def positivity(basis: str, terms: Iterable[tuple[Composition, Written]]) -> Positivity:
    faults = (Positivity(basis, mu, value, reason) for mu, value in terms if (reason := _fault(value.text)))
    return next(faults, Positivity(basis))
