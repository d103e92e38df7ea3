"""What a page is made from, and what it is made into."""

import shlex
from collections.abc import Callable, Iterable, Mapping
from itertools import islice
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

from macdonald.errors import InvalidInput, TooLarge, quoted
from macdonald.partitions import Partition
from macdonald_catalog import Catalog
from macdonald_catalog.site.urls import Urls
from macdonald_catalog.stored import Stored

Item = TypeVar("Item")
_KEPT = (
    "q",
    "f",
    "in",
    "vars",
    "at",
    "with",
    "digits",
    "basis",
    "kind",
    "basement",
    "page",
    "terms",
    "rows",
    "columns",
)


class Visit(NamedTuple):
    """``/shape/3-1`` has the kind ``shape`` and one label. ``form`` has the fields of a form that was posted."""

    path: Path
    urls: Urls
    kind: str
    labels: list[str]
    arguments: dict[str, str]
    form: dict[str, str] | None = None

    def here(self, **changes: object) -> str:
        """This page's address with some arguments changed."""
        kept: dict[str, object] = {key: self.arguments[key] for key in _KEPT if self.arguments.get(key)}
        return self.urls.page(self.kind, *self.labels, **(kept | changes))


class Computation(Exception):
    """The page needs more than stored rows, so it belongs in the lane for computing."""


class Redirect(Exception):
    """The argument is the address to go to."""


class Pager(NamedTuple, Generic[Item]):
    items: list[Item]
    first: int
    previous: str | None
    following: str | None


class Context(NamedTuple):
    visit: Visit
    catalog: Catalog
    stored: Stored
    may_compute: bool

    def computes(self, condition: bool = True) -> None:
        if condition and not self.may_compute:
            raise Computation

    def labels(self, example: str) -> list[str]:
        """The labels, which must be as many as in the example address."""
        if len(self.visit.labels) != example.count("/") - 1:
            raise InvalidInput(f"this address is incomplete or too long; it should look like {example}")
        return self.visit.labels

    def rows(self, sql: str, *parameters: object) -> list[Any]:
        return list(self.stored.rows(sql, *parameters))

    @property
    def views(self) -> set[str]:
        """Those of the file, which depend on its format."""
        return {name for (name,) in self.rows("SELECT name FROM sqlite_master WHERE type = 'view'")}

    def stores(self, view: str, **equal: object) -> bool:
        """Whether the file has the view, and such a row in it."""
        return view in self.views and bool(self.rows(select("1", view, **equal) + " limit 1"))

    def has_shape(self, shape: Partition) -> bool:
        """Whether the shape has a page."""
        return self.stored.count("coefficients", shape) is not None

    def argument(self, name: str) -> str | None:
        """None if it is absent, or is a field of a form that was left empty."""
        return self.visit.arguments.get(name, "").strip() or None

    def page_number(self, name: str = "page") -> int:
        text = self.visit.arguments.get(name, "1")
        if not (text.isascii() and text.isdigit() and len(text) < 8 and int(text)):
            raise InvalidInput(f"{quoted(text)} is not a page number")
        return int(text)

    def paged(self, starting_at: Callable[[int], Iterable[Item]], size: int, name: str = "page") -> Pager[Item]:
        number = self.page_number(name)
        items = list(islice(starting_at((number - 1) * size), size + 1))
        if number > 1 and not items:
            raise InvalidInput(f"there is no page {number}")
        previous = self.visit.here(**{name: number - 1 if number > 2 else None}) if number > 1 else None
        following = self.visit.here(**{name: number + 1}) if len(items) > size else None
        return Pager(items[:size], (number - 1) * size + 1, previous, following)


class Source(NamedTuple):
    """How to take a page's data away: ``export`` gives it in a format, and so do the SQL and the command."""

    what: str
    export: Callable[[str], str]
    command: str
    sql: str | None
    sql_note: str = ""


class Page(NamedTuple):
    """``values`` makes what the template shows. It is not called for a download."""

    template: str
    title: str
    values: Callable[[], Mapping[str, Any]]
    source: Source | None = None
    status: int = 200


def explained(error: InvalidInput) -> str:
    """The site has no flag that lifts a limit."""
    if isinstance(error, TooLarge):
        return f"{error.reason}. The macdonald command goes further than this site."
    return str(error)


def variable_count(text: str | None) -> int | None:
    """The field for a number of variables, which may be empty."""
    if text and not (text.isascii() and text.isdigit() and len(text) < 10):
        raise InvalidInput(f"{quoted(text)} is not a number of variables")
    return int(text) if text else None


def command(*words: object) -> str:
    return shlex.join(["macdonald", *map(str, words)])


def select(columns: str, view: str, **equal: object) -> str:
    """SQL to show. The values are names that have been parsed, or integers."""
    conditions = (
        f"{key} = {value}" if isinstance(value, int) else f"{key} = '{value}'" for key, value in equal.items()
    )
    return f"select {columns} from {view}\nwhere {' and '.join(conditions)}"
