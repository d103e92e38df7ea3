"""The nonsymmetric Macdonald polynomials E, their permuted basements, and the ASEP polynomials among them.

The conventions are those of Haglund, Haiman and Loehr, "A combinatorial formula for nonsymmetric Macdonald
polynomials". ``filling_sum`` is their formula written plainly, and ``recursion`` is the fast way to the same values.
"""
