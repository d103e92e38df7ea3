"""How well a convention fits some claims, and how much its fitting shows."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from macdonald.errors import InvalidInput
from macdonald.partitions import Partition
from macdonald.rational import RationalFunction
from macdonald_catalog.checking.claims import Claim
from macdonald_catalog.checking.conventions import FACTOR, ROUNDED, Convention, renamed
from macdonald_catalog.checking.lookup import Lookup, Name
from macdonald_catalog.stored import NotInCatalog

Owner = tuple[str, str, Partition, str]
"""A polynomial of the table: its family, basis and shape, and the values that it is taken at."""
_SMALLEST, _SPREAD = 16, 48
_RIVALS = 4


def evidence(claims: Iterable[Claim], enough: int = 1_000) -> int:
    """How unlikely these values are to match by chance: 0 counts nothing, a short one 1, and a long one 3."""
    total, seen = 0, set()
    for claim in claims:
        if claim.value and (text := (claim.value.numerator.str(), claim.value.denominator.str())) not in seen:
            seen.add(text)
            terms = len(claim.value.numerator) + (text[1] != "1") * len(claim.value.denominator)
            total += min(terms + (len(text[0]) > 2 and text[0].isdigit()), 3)
            if total >= enough:
                break
    return total


def sample(claims: Sequence[Claim]) -> list[Claim]:
    """The cheapest claims that are not 0, and then some from all over the table."""
    ordered = sorted(claims, key=lambda claim: (not claim.value, claim.name.shape.size, claim.name[:3]))
    rest = ordered[_SMALLEST:]
    step = len(rest) // (_SPREAD // 2) + 1
    return ordered[:_SMALLEST] + [claim for k in range(0, len(rest), max(step, 2)) for claim in rest[k : k + 2]]


@dataclass
class Fit:
    """``unconfirmed`` claims fit only because a factor was made to measure for them."""

    convention: Convention
    hits: list[Claim] = field(default_factory=list)
    misses: list[Claim] = field(default_factory=list)
    unconfirmed: list[Claim] = field(default_factory=list)
    factors: dict[Owner, tuple[RationalFunction, list[Claim]]] = field(default_factory=dict)


def _is_rounded(claim: Claim, value: RationalFunction) -> bool:
    if claim.slack is None or value.variables:
        return claim.value == value
    return abs(claim.value.as_fraction() - value.as_fraction()) <= Fraction(claim.slack)


def _is_multiple(yours: RationalFunction, factor: RationalFunction, value: RationalFunction) -> bool:
    left = yours.numerator * (factor.denominator * value.denominator)
    return bool(left == value.numerator * (factor.numerator * yours.denominator))


def owner(convention: Convention, claim: Claim) -> Owner:
    return *claim.name[:2], renamed(convention, claim.name).indices[0], claim.at.text if claim.at else ""


class Fitter:
    def __init__(self, lookup: Lookup) -> None:
        self.lookup = lookup
        self._changed: dict[tuple[object, ...], RationalFunction | None] = {}

    def _value(self, name: Name, changes: Convention, claim: Claim) -> RationalFunction | None:
        try:
            value = self.lookup(name)
            for step in changes:
                value = step.change(value, name) if step.change and value else value
            return claim.at(value) if claim.at else value
        except (NotInCatalog, InvalidInput):
            return None

    def expected(self, convention: Convention, claim: Claim, *, remember: bool = False) -> RationalFunction | None:
        """What the claim should say under the convention, if the catalog can tell."""
        name = renamed(convention, claim.name)
        if not remember:
            return self._value(name, convention, claim)
        key = name, claim.at and claim.at.text, *(step.title for step in convention if step.change)
        if key not in self._changed:
            if len(self._changed) > 20_000:
                self._changed.clear()
            self._changed[key] = self._value(name, convention, claim)
        return self._changed[key]

    def fit(self, convention: Convention, claims: Iterable[Claim], allowed: int | None = None) -> Fit | None:
        """None once more than ``allowed`` claims miss; or, on a sample, once the misses are three ahead."""
        fit, wrong, right = Fit(convention), 0, 0
        ratios: dict[Owner, list[tuple[RationalFunction, list[Claim]]]] = {}
        last = convention[-1] if convention else None
        for claim in claims:
            value = self.expected(convention, claim, remember=allowed is None)
            if last is FACTOR and value and claim.value:
                rivals = ratios.setdefault(owner(convention, claim), [])
                same = next((same for factor, same in rivals if _is_multiple(claim.value, factor, value)), None)
                wrong, right = wrong + (same is None and bool(rivals)), right + (same is not None)
                if same is not None:
                    same.append(claim)
                    wrong -= len(rivals) > 1 and len(same) > 1 and same is not rivals[0][1]
                elif len(rivals) < _RIVALS:
                    rivals.append((claim.value / value, [claim]))
                else:
                    fit.misses.append(claim)
            elif value is not None and (_is_rounded(claim, value) if last is ROUNDED else claim.value == value):
                fit.hits.append(claim)
                right += 1
            else:
                fit.misses.append(claim)
                wrong += 1
            if wrong > (3 + right // 2 if allowed is None else allowed):
                return None
        for key, rivals in ratios.items():
            _settle(fit, key, sorted(rivals, key=lambda rival: -len(rival[1])))
        return fit


def _settle(fit: Fit, key: Owner, rivals: list[tuple[RationalFunction, list[Claim]]]) -> None:
    """A shape's factor is the one that most of its coefficients have. In a tie, any of them may be wrong."""
    (factor, same), others = rivals[0], [claim for _, claims in rivals[1:] for claim in claims]
    if len(same) <= len(others):
        fit.misses += same + others
        return
    fit.factors[key] = factor, same
    fit.misses += others
    measured = factor != 1
    fit.unconfirmed += same[:measured]
    fit.hits += same[measured:]
