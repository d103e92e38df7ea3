"""The words that the grammar knows."""

from macdonald.names import ALL_BASES, SAGE_SYMBOLS

PARAMETERS = ("q", "t", "alpha")
SYMBOLS = {symbol: symbol for symbol in ALL_BASES} | SAGE_SYMBOLS | {"jackJ": "jack"}
SYMBOLS |= {"schur": "s", "hall-littlewood": "HLP", "q-whittaker": "qWhittaker"}
ONLY_IN_LATEX = {"W": "qWhittaker", "C": "zonal", "M": "m"}
SAGE_ZONAL = "Z"
IN_ALPHA = {"P": "jackP", "Q": "jackQ", "J": "jack", "C": "jackC"}
"""The letters that papers also use for Jack's families."""
PAIRINGS = {"": "scalar", "q,t": "scalar_qt", "qt": "scalar_qt", "alpha": "scalar_alpha", "*": "scalar_star"}
"""By their subscripts."""
OPERATORS = {"nabla": "nabla", "omega": "omega", "ω": "omega", "Delta": "delta", "Theta": "theta"}
"""Those that need no brackets around what they act on."""
FUNCTIONS = frozenset({"nabla", "delta", "delta_prime", "theta", "omega", "perp", "plethysm", *PAIRINGS.values()})
METHODS = {"nabla": 0, "omega": 0, "plethysm": 1, "scalar": 1, "scalar_qt": 1}
"""Sage's, with the number of their arguments."""
