"""The values that the API returns. They hold exact text, and load FLINT, SymPy or Sage only when asked to.

``exchange`` and the modules below it work on FLINT's values alone. The two classes reach them through ``doors``.
"""

from macdonald_catalog.values.arithmetic import outer
from macdonald_catalog.values.scalars import ZERO, Expression, expressions
from macdonald_catalog.values.sums import Conjecture, Expansion, Label
from macdonald_catalog.values.terms import Term, terms_of

__all__ = [
    "ZERO", "Conjecture", "Expansion", "Expression", "Label", "Term", "expressions", "outer", "terms_of",
]  # fmt: skip
