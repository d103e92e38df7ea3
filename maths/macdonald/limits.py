"""Default size limits of what is computed on request."""

ENUMERATION = 2_000_000
"""Fillings, queues or monomials that one request may run through."""

FORMULA_STEPS = 100
"""Steps, each about one cell of a filling, that a formula may take, as a multiple of ``ENUMERATION``."""

ENGINE_SIZE = 18
"""The largest shape for which one q,t-polynomial is computed."""

JACK_SIZE = 30
"""The largest shape for which one Jack polynomial is computed."""

HALL_LITTLEWOOD_SIZE = 22
"""The largest shape for which one Hall–Littlewood or q-Whittaker polynomial is computed."""

FILLING_SIZE = 100
"""The most cells in a filling that is described or flipped."""

LABEL_SIZE = 1_000
"""The largest size, length or entry of a shape, composition or filling that is read from text."""

NONSYMMETRIC_TERMS = 4
"""Terms in q, t and x that one E may have, as a multiple of ``ENUMERATION``."""

NONSYMMETRIC_WORK = 250
"""Operations on such terms that its recursion may take, as a multiple of ``ENUMERATION``."""

ASEP_EXPONENTS = 30
"""Exponents in the monomials of the tableau sums of one request, as a multiple of ``ENUMERATION``."""

BULK_TABLEAUX = 5
"""Tableaux that the check of the conjecture for one shape may sum on arrays, as a multiple of ``ENUMERATION``."""

SAMPLE_STEPS = 3
"""Particles of random queues that one request may place, as a multiple of ``ENUMERATION``."""

SAMPLE_SITES = 1_000_000
"""The largest ring that is sampled."""
