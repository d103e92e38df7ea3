"""Lists of tableaux: stored, relabelled, computed, or the terms of another formula."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, islice
from math import comb
from typing import NamedTuple

from macdonald.counting import count_fillings, count_packed, estimate_with_content
from macdonald.enumeration import positive_compositions
from macdonald.errors import InvalidInput, require_within
from macdonald.fillings import Filling
from macdonald.formulas import FORMULAS, Formula, Letters, Summand
from macdonald.partitions import Composition, Partition
from macdonald.progress import about
from macdonald.statistics import inv, maj, quinv
from macdonald.weights import Weight, weight_text
from macdonald_catalog.polynomials import require_variables
from macdonald_catalog.stored import Stored
from macdonald_catalog.values import Expression

_COUNTED_SIZE = 100


class Tableau(NamedTuple):
    """A row of the view ``tableaux``. ``letters`` counts the distinct entries."""

    size: int
    shape: Partition
    filling: Filling
    content: Composition
    letters: int
    maj: int
    coquinv: int
    weight: Expression

    def _repr_svg_(self) -> str | None:
        from macdonald_catalog.drawings.notebook import tableau_picture

        return tableau_picture(self.filling, len(self.content))


class FormulaTerm(NamedTuple):
    """``weight`` is the whole term, with the formula's ``prefactor`` in it. A negative letter carries a prime."""

    size: int
    shape: Partition
    filling: str
    content: Composition
    letters: int
    maj: int
    inv: int
    quinv: int
    coinv: int
    coquinv: int
    weight: Expression
    prefactor: Expression

    def _repr_svg_(self) -> str | None:
        from macdonald_catalog.drawings.notebook import signed_picture

        return signed_picture(self.filling)


class Selection(NamedTuple):
    """One content, or all entries up to ``variables``, or else the packed fillings."""

    shape: Partition
    content: Composition | None
    variables: int | None

    @classmethod
    def checked(cls, shape: Partition, content: Composition | None, variables: int | None) -> "Selection":
        if content is not None and content.size != shape.size:
            raise InvalidInput(
                f"the content {content} has size {content.size}, but the shape {shape} has size {shape.size}"
            )
        if variables is not None:
            variables = require_variables(variables)
        return cls(shape, content, variables)

    @property
    def impossible(self) -> bool:
        return self.content is not None and self.variables is not None and any(self.content[self.variables :])

    def alphabets(self) -> Iterable[Letters]:
        if self.content is not None:
            return [] if self.impossible else [self.content]
        return positive_compositions(self.shape.size) if self.variables is None else [self.variables]

    def estimate(self, formula: Formula) -> int:
        if self.content is not None or self.variables is not None:
            return sum(formula.estimate(self.shape, letters) for letters in self.alphabets())
        size = self.shape.size
        if size > _COUNTED_SIZE:
            count = formula.estimate(self.shape, size)
        else:
            count = count_packed(self.shape, formula.rules) << (size if formula.signed else 0)
        return max(count, 2**size // 2)  # each of the possible contents is tried

    def content_of(self, filling: Filling) -> Composition:
        length = len(self.content or ()) if self.variables is None else self.variables
        return filling.content.padded(length)


def _expression(weight: Weight) -> Expression:
    return Expression._stored(weight_text(weight))


def _summands(formula: Formula, selection: Selection, limit: int | None) -> Iterator[Summand]:
    shape, count = selection.shape, selection.estimate(formula)
    formula.require_feasible(
        shape, count, limit, selection.content or ([shape.size] if selection.variables == 1 else ())
    )
    summands = (summand for letters in selection.alphabets() for summand in formula.summands(shape, letters))
    return about(count, summands, "listing the fillings")


def _tableau(selection: Selection, filling: Filling, major: int, coquinv: int, weight: Expression) -> Tableau:
    content = selection.content_of(filling)
    return Tableau(
        selection.shape.size, selection.shape, filling, content, len(content.packed()), major, coquinv, weight
    )


def computed_tableaux(selection: Selection, limit: int | None) -> Iterator[Tableau]:
    summands = _summands(FORMULAS["P-main"], selection, limit)
    return (_tableau(selection, filling, weight.q, weight.t, _expression(weight)) for filling, weight, _ in summands)


def formula_terms(formula: Formula, selection: Selection, limit: int | None) -> Iterator[FormulaTerm]:
    shape, prefactor = selection.shape, formula.prefactor(selection.shape)

    def record(summand: Summand) -> FormulaTerm:
        filling, weight, signed = summand
        if signed:
            major, i, q = signed.maj, signed.inversions("inv"), signed.inversions("quinv")
        else:
            major, i, q = maj(filling), inv(filling), quinv(filling)
        content = selection.content_of(filling)
        name = (shape.size, shape, str(signed or filling), content, len(content.packed()))
        values = _expression(weight.times(prefactor)), _expression(prefactor)
        return FormulaTerm(*name, major, i, q, shape.n - i, shape.n - q, *values)

    return map(record, _summands(formula, selection, limit))


def _condition(selection: Selection) -> tuple[str, tuple[object, ...]]:
    shape, content, variables = selection
    if content is not None:
        return "shape = ? AND content = ?", (str(shape), "" if selection.impossible else str(content.packed()))
    return "shape = ? AND letters <= ?", (str(shape), shape.size if variables is None else variables)


def stored_count(stored: Stored, selection: Selection) -> int:
    packed = stored.require("tableaux", selection.shape)
    if selection.content is None and selection.variables is None:
        return packed
    condition, parameters = _condition(selection)
    counts = stored.rows(f"SELECT letters, count(*) FROM tableaux WHERE {condition} GROUP BY 1", *parameters)
    if selection.content is not None:
        return sum(count for _, count in counts)
    return sum(count * comb(selection.variables or 0, letters) for letters, count in counts)


def computed_count(formula: Formula, selection: Selection, limit: int | None) -> int:
    shape, content, variables = selection
    if content is not None or formula.compact:
        return sum(1 for _ in _summands(formula, selection, limit))
    count = count_packed(shape, formula.rules) if variables is None else count_fillings(shape, variables, formula.rules)
    return count << shape.size if formula.signed else count


def stored_tableaux(stored: Stored, selection: Selection, limit: int | None, offset: int = 0) -> Iterator[Tableau]:
    """Each packed tableau in turn, relabelled in every way that the selection allows."""
    shape, content, variables = selection
    count = stored.require("tableaux", shape)
    if content is not None:
        count = estimate_with_content(shape, content)
    elif variables is not None:
        require_within(count := count_fillings(shape, variables), limit, "tableaux")

    def alphabets(letters: int) -> Iterable[Sequence[int]]:
        if content is not None:
            return [[letter for letter, count in enumerate(content, 1) if count]]
        return combinations(range(1, (letters if variables is None else variables) + 1), letters)

    def listed() -> Iterator[Tableau]:
        condition, parameters = _condition(selection)
        sql = f"SELECT filling, letters, maj, coquinv, weight FROM tableaux WHERE {condition} LIMIT -1 OFFSET ?"
        for text, letters, major, coquinv, weight in stored.rows(sql, *parameters, offset if one_each else 0):
            packed = Filling.from_word(shape, list(map(int, text.replace("/", ",").split(","))))
            for alphabet in alphabets(letters):
                yield _tableau(selection, packed.relabelled(alphabet), major, coquinv, Expression._stored(weight))

    one_each = content is not None or variables is None
    return about(count, listed() if one_each else islice(listed(), offset, None), "listing the tableaux")
