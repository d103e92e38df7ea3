"""Hints for names that mean two things: how each was read, and how to write the other meaning."""

import re
from collections.abc import Iterable

from macdonald.labels import bare_number_hint
from macdonald_catalog.cli.output import hints

_BASES = {
    "P": "the power sums p; write McdP for Macdonald's P",
    "S": "the Schur functions s; write bigS for the S of Macdonald's book",
    "H": "the complete functions h; write McdH for Macdonald's H, or Ht for the modified polynomial",
    "E": "the elementary functions e; for the nonsymmetric E, write: macdonald poly E 0,1",
}
_FAMILIES = {
    "p": "Macdonald's P; for a power sum, write: macdonald expand 'p[2,1]'",
    "h": "Macdonald's H; for a complete function, write: macdonald expand 'h[2,1]'",
    "e": "the nonsymmetric E; for an elementary function, write: macdonald expand 'e[2,1]'",
}


def _one_part(label: str, unit: str) -> str | None:
    digits = label.strip()
    if re.fullmatch(r"[1-9][0-9]{1,11}", digits):
        return f"{digits} is read as one {unit}; write {','.join(digits)} for {len(digits)} {unit}s"
    return None


def _shape(label: str) -> str | None:
    """Zeros at the end do not stop the digits from being a partition, but 20 is not taken for 2,0."""
    return _one_part(label, "part") if bare_number_hint(label.strip().rstrip("0")) else None


def _filling(text: str) -> str | None:
    rows = text.strip().split("/")
    lengths = list(map(len, rows))
    if all(re.fullmatch(r"[1-9]{1,12}", row) for row in rows) and lengths == sorted(lengths) and lengths[-1] > 1:
        apart = "/".join(map(",".join, rows))
        return f"{text.strip()} is read with one entry in each row; write {apart} for an entry for each digit"
    return None


def _jack_letter(at: str) -> str | None:
    from macdonald.substitution import with_alpha

    if letter := with_alpha(at)[1]:
        return f"{letter} was read as alpha; if yours is 1/alpha, give alpha the reciprocal"
    return None


def note_readings(
    *,
    family: str | None = None,
    basis: str | None = None,
    shapes: Iterable[str | None] = (),
    compositions: Iterable[str | None] = (),
    state: str | None = None,
    filling: str | None = None,
    jack_at: str | None = None,
) -> None:
    """Give the arguments as they were typed. Each that has a second meaning adds one hint, once.

    ``jack_at`` is the text of ``--at`` for something whose one parameter is alpha.
    """
    family, basis = (family or "").strip(), (basis or "").strip()
    found = [
        family in _FAMILIES and f"the family {family} is read as {_FAMILIES[family]}",
        basis in _BASES and f"the basis {basis} is read as {_BASES[basis]}",
        *(_shape(label) for label in shapes if label),
        *(_one_part(label, "part") for label in compositions if label),
        state and _one_part(state, "site"),
        filling and _filling(filling),
        jack_at and _jack_letter(jack_at),
    ]
    hints.extend(hint for hint in dict.fromkeys(found) if hint and hint not in hints)
