"""The method that checks a user's table, and what a search covers."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from macdonald.errors import InvalidInput
from macdonald_catalog.api.base import CatalogFile
from macdonald_catalog.arguments import text_argument
from macdonald_catalog.checking.bounds import FILES, UNBOUNDED, Bounds

if TYPE_CHECKING:
    from macdonald.substitution import Assignments
    from macdonald_catalog.checking.readers.files import Source
    from macdonald_catalog.comparison import Comparison


class CheckMethods(CatalogFile):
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

        if limit is not None and not isinstance(limit, Bounds):
            raise InvalidInput(f"the limit of check is None or a checking.bounds.Bounds, not {limit!r:.60}")
        options = Options(
            "" if family is None else family_or_kind(text_argument(family, "a family")),
            "" if basis is None else basis_named(basis),
            "" if at is None else assignments_text(at),
            digits,
            None if variables is None else require_variables(variables),
            show,
            further_letters(letters),
        )
        try:
            return compare(self._stored, table, options, compute=compute, bounds=limit or UNBOUNDED)
        except InvalidInput as error:
            raise (located(error, os.fspath(table)) if isinstance(table, str | os.PathLike) else error) from None

    def searched(self) -> str:
        """The families and sizes in which ``search`` looks, in words."""
        from macdonald_catalog.search import searched

        return searched(self._stored)
