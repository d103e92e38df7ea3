"""Short scripts for SymPy and Sage. Each leaves its value in ``result``."""

from collections.abc import Collection, Iterable

from macdonald.names import ALL_BASES, BASES, FAMILY_BASES
from macdonald_catalog.formats.letters import in_order, letters_in

EXACT = {"sympy": "Integer", "sage": "K"}
"""The function in each script that makes a number exact."""

_SAGE_IMPORTS = """\
try:
    from sage.all import QQ, PolynomialRing, SymmetricFunctions
except ImportError:  # the modular passagemath
    from sage.all__sagemath_combinat import QQ, PolynomialRing, SymmetricFunctions"""
SAGE_BASES = {
    **{letter: ("", letter) for letter in BASES},
    **{name: ("macdonald", name) for name in ("P", "Q", "J", "H", "Ht")},
    **{f"HL{name}": ("hall_littlewood", name) for name in ("P", "Q", "Qp")},
    **{name: ("jack", name[4:] or "J") for name in ("jack", "jackP", "jackQ")},
}
"""The bases that Sage has, each with the methods of ``SymmetricFunctions`` that lead to it."""
_CLASSICAL = {"m": "monomial", "s": "schur", "p": "powersum", "e": "elementary", "h": "homogeneous"}


def ring_letters(letters: Iterable[str], basis: str = "m") -> list[str]:
    """q and t, or alpha, or all three, and then the further letters: the ring that a user would choose."""
    used = {*letters, *(FAMILY_BASES[basis].parameters if basis in FAMILY_BASES else ())}
    return (
        ["q", "t"] * (bool(used & {"q", "t"}) or "alpha" not in used) + ["alpha"] * ("alpha" in used) + in_order(used)
    )


def parameters_in(texts: Iterable[str], basis: str = "m") -> list[str]:
    return ring_letters(letters_in(" ".join(set(texts))), basis)


def _assign(names: Collection[str], value: str) -> str:
    return f"{', '.join(names)}{',' if len(names) == 1 else ''} = {value}"


def preamble(format: str, parameters: list[str], basis: str | None = None, variables: int = 0) -> str:
    xs = [f"x{k}" for k in range(1, variables + 1)]
    if format == "sympy":
        lines = ["from sympy import IndexedBase, Integer, symbols"]
        lines.append(_assign(parameters + xs, f'symbols("{" ".join(parameters + xs)}", seq=True)'))
        if basis in ALL_BASES:
            lines.append(f'{basis} = IndexedBase("{basis}")')
        return "\n".join(lines)
    lines = [_SAGE_IMPORTS]
    lines.append(f'K = PolynomialRing(QQ, "{",".join(parameters)}").fraction_field()')
    lines.append(_assign(parameters, "K.gens()"))
    if basis in _CLASSICAL:
        lines.append(f"{basis} = SymmetricFunctions(K).{_CLASSICAL[basis]}()")
    elif basis in SAGE_BASES:
        family, method = SAGE_BASES[basis]
        arguments = ", ".join(FAMILY_BASES[basis].parameters)
        lines.append(f"{basis} = SymmetricFunctions(K).{family}({arguments}).{method}()")
    elif xs:
        lines.append(_assign(xs, f'PolynomialRing(K, "{",".join(xs)}").gens()'))
    return "\n".join(lines)
