"""The addresses of the site's pages."""

from typing import NamedTuple
from urllib.parse import quote, urlencode

from macdonald.names import basis_spelling
from macdonald_catalog.site.saved_queries import SAVED_QUERIES

ASSETS = "-/macdonald"
ASIDE = "-/catalog"
VIEW_MARK = "_view"
"""The argument that asks for a view where a saved query has the same name."""
_TO_SLUG = str.maketrans(",/", "-_")


class Urls(NamedTuple):
    """``base`` is datasette's ``base_url``, and ``database`` the catalog's name under it. ``taken`` has the names of
    other databases and folders, which keep their addresses: pages of such a kind are under ``ASIDE``."""

    base: str
    database: str
    taken: frozenset[str] = frozenset()
    offers_export: bool = False

    def root(self, kind: str) -> str:
        return f"{ASIDE}/{kind}" if kind in self.taken else kind

    def page(self, kind: str = "", /, *labels: object, **query: object) -> str:
        path = "/".join([self.root(kind), *(quote(str(label).translate(_TO_SLUG), safe="") for label in labels)])
        arguments = urlencode({key: value for key, value in query.items() if value is not None}, safe=",")
        return self.base + path + (f"?{arguments}" if arguments else "")

    def polynomial(self, family: str, shape: object, basis: str = "m") -> str:
        return self.page("polynomial", family, shape, basis=None if basis == "m" else basis_spelling(basis))

    def coefficient(self, family: str, shape: object, mu: object, basis: str = "m") -> str:
        return self.page("coefficient", family, shape, mu, basis=None if basis == "m" else basis_spelling(basis))

    def table(self, *name: str, **filters: object) -> str:
        return self.page(self.database, *name, **filters)

    def view(self, name: str, **filters: object) -> str:
        return self.table(name, **filters, **({VIEW_MARK: 1} if name in SAVED_QUERIES else {}))

    def asset(self, name: str) -> str:
        return f"{self.base}{ASSETS}/{name}"
