"""Short scripts for SymPy and Sage. Each leaves its value in ``result``."""

from collections.abc import Collection, Iterable

EXACT = {"sympy": "Integer", "sage": "K"}
"""The function in each script that makes a number exact."""

_SAGE_IMPORTS = """\
try:
    from sage.all import QQ, PolynomialRing, SymmetricFunctions
except ImportError:  # the modular passagemath
    from sage.all__sagemath_combinat import QQ, PolynomialRing, SymmetricFunctions"""
_SAGE_BASES = {"m": "monomial", "s": "schur", "p": "powersum", "e": "elementary", "h": "homogeneous"}


def parameters_in(texts: Iterable[str]) -> list[str]:
    """q and t, or alpha, or all three, so that the ring is the one that a user would choose."""
    used = {letter for text in texts for letter in "qta" if letter in text}
    return ["q", "t"] * (bool(used & {"q", "t"}) or not used) + ["alpha"] * ("a" in used)


def _assign(names: Collection[str], value: str) -> str:
    return f"{', '.join(names)}{',' if len(names) == 1 else ''} = {value}"


def preamble(format: str, parameters: list[str], basis: str | None = None, variables: int = 0) -> str:
    xs = [f"x{k}" for k in range(1, variables + 1)]
    if format == "sympy":
        lines = ["from sympy import IndexedBase, Integer, symbols"]
        lines.append(_assign(parameters + xs, f'symbols("{" ".join(parameters + xs)}", seq=True)'))
        if basis in _SAGE_BASES:
            lines.append(f'{basis} = IndexedBase("{basis}")')
        return "\n".join(lines)
    lines = [_SAGE_IMPORTS]
    lines.append(f'K = PolynomialRing(QQ, "{",".join(parameters)}").fraction_field()')
    lines.append(_assign(parameters, "K.gens()"))
    if basis in _SAGE_BASES:
        lines.append(f"{basis} = SymmetricFunctions(K).{_SAGE_BASES[basis]}()")
    elif xs:
        lines.append(_assign(xs, f'PolynomialRing(K, "{",".join(xs)}").gens()'))
    return "\n".join(lines)
