"""Default size limits of what is computed on request."""

ENUMERATION = 2_000_000
"""Fillings, queues or monomials that one request may run through."""

ENGINE_SIZE = 18
"""The largest shape for which one q,t-polynomial is computed."""

JACK_SIZE = 30
"""The largest shape for which one Jack polynomial is computed."""

FILLING_SIZE = 100
"""The most cells in a filling that is described or flipped."""

LABEL_SIZE = 1_000
"""The largest size, length or entry of a shape, composition or filling that is read from text."""
