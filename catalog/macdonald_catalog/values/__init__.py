"""The values that the API returns. They hold exact text, and load FLINT, SymPy or Sage only when asked to."""

from macdonald_catalog.values.scalars import ZERO, Expression, expressions
from macdonald_catalog.values.sums import Conjecture, Expansion, Label, Term, terms_of

__all__ = ["ZERO", "Conjecture", "Expansion", "Expression", "Label", "Term", "expressions", "terms_of"]
