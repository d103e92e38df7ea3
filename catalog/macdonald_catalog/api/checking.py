"""The method that checks a user's table, and what a search covers."""

from __future__ import annotations

import os
from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, Any

from macdonald.errors import InvalidInput
from macdonald_catalog.api.algebra import AlgebraMethods
from macdonald_catalog.api.particles import ParticleMethods
from macdonald_catalog.arguments import text_argument
from macdonald_catalog.checking.bounds import FILES, UNBOUNDED, Bounds

if TYPE_CHECKING:
    from macdonald.substitution import Assignments
    from macdonald_catalog.checking.exports import Subject
    from macdonald_catalog.checking.readers.files import Source
    from macdonald_catalog.comparison import Comparison
    from macdonald_catalog.values import Expansion


class CheckMethods(AlgebraMethods, ParticleMethods):
    def _subject(self, asked: Subject, *, compute: bool) -> Expansion:
        from macdonald.substitution import Substitution
        from macdonald.symmetric import sizes
        from macdonald_catalog.checking.exports import ASEP
        from macdonald_catalog.comparison import EXPRESSION

        family, name, basis, basement, text, letters, count = asked
        limit = bounds.terms if (bounds := sizes.current()) else None
        if family == EXPRESSION:
            target = None if basis == "x" else basis or "s"
            return self.expand(name, target, variables=count, at=text or None, letters=letters, limit=limit)
        at: Assignments | None = text or None
        if letters and text:
            point = Substitution.parse(text, count, letters)
            at = {**point.values, **{f"x{i}": x for i, x in point.xs.items()}}
        if family == ASEP:
            return self.asep(name, at=at, formula="hecke", limit=limit)
        return self.polynomial(
            family, name, variables=count, basement=basement or None, at=at, compute=compute, limit=limit
        )

    def check(
        self,
        table: Source,
        *,
        family: str | None = None,
        basis: str | None = None,
        at: Assignments | None = None,
        digits: bool = False,
        variables: int | None = None,
        letters: str | Iterable[Any] | None = None,
        show: bool = False,
        compute: bool = False,
        limit: Bounds | None = FILES,
    ) -> Comparison:
        """Compare a table with the catalog. It is a path, bytes or a stream, such as ``io.StringIO(text)``.

        ``family``, ``basis`` and ``at`` stand for what it leaves out. With ``digits``, 21 is 2,1 where it may be.
        ``variables`` compares in so many variables, ``letters`` declares further ones, and ``show`` lists each claim
        as it was understood.
        """
        from macdonald._text.vocabulary import further_letters
        from macdonald.names import basis_named
        from macdonald.substitution import assignments_text
        from macdonald_catalog.checking.claims import Options, family_or_kind
        from macdonald_catalog.checking.comparing import compare
        from macdonald_catalog.checking.entries import located
        from macdonald_catalog.values.monomials import require_variables
        from macdonald_catalog.values.points import exact_values

        at, given = exact_values(at)
        if limit is not None and not isinstance(limit, Bounds):
            raise InvalidInput(f"the limit of check is None or a checking.bounds.Bounds, not {limit!r:.60}")
        options = Options(
            "" if family is None else family_or_kind(text_argument(family, "a family")),
            "" if basis is None else basis_named(basis),
            "" if at is None else assignments_text(at),
            digits,
            None if variables is None else require_variables(variables),
            show,
            tuple(dict.fromkeys((*further_letters(letters), *given))),
        )
        try:
            return compare(
                self._stored,
                table,
                options,
                compute=compute,
                bounds=limit or UNBOUNDED,
                find=partial(self._subject, compute=compute),
            )
        except InvalidInput as error:
            raise (located(error, os.fspath(table)) if isinstance(table, str | os.PathLike) else error) from None

    def searched(self) -> str:
        """The families and sizes in which ``search`` looks, in words."""
        from macdonald_catalog.search import searched

        return searched(self._stored)
