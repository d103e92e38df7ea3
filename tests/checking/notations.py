"""Statements as plain text, LaTeX, Sage and Mathematica write them."""

import re

TIE = "\0"
"""A space at which no line is split, since the word before it could pass for a title."""


class Plain:
    times = "*"
    symbols = {}  # noqa: RUF012

    def scalar(self, value):
        return value

    def name(self, symbol, accent=""):
        name = self.symbols.get(symbol, symbol)
        marks = {"": "", "prime": "'", "star": "^*"}
        return name + marks[accent] if accent in marks else rf"\{accent}{{{name}}}"

    def index(self, shape):
        return f"[{shape}]"

    def element(self, element):
        return self.name(element.symbol, element.accent) + self.index(element.shape)

    def term(self, term):
        bare = re.fullmatch(r"[\w^*]+", term.value) or re.fullmatch(r"\(.*\)/\(.*\)", term.value)
        value = self.scalar(term.value) if bare else f"({self.scalar(term.value)})"
        return self.times.join([value] * (term.value != "1") + list(map(self.element, term.elements)))

    def applied(self, operator, text, single):
        """An operator before more than one element has brackets, which leave it one meaning."""
        inner = text if single else f"({text})"
        if operator in ("nabla", "omega"):
            return self.called(operator, text, single)
        return {"sign": f"-{inner}", "factor": f"3{self.times.replace(' ', TIE)}{inner}", "power": f"{inner}^2"}[
            operator
        ]

    def called(self, operator, text, single):
        return f"{operator}({text})"

    def side(self, side):
        text = "".join((" - " if term.negated else " + ") + self.term(term) for term in side.terms)[3:]
        single = len(side.terms) == len(side.terms[0].elements) == 1 and side.terms[0].value == "1"
        for operator in side.operators:
            text, single = self.applied(operator, text, single), False
        return text

    def equation(self, equation, sign="="):
        return f"{self.side(equation.left)} {sign} {self.side(equation.right)}"


class Typed(Plain):
    """As people type it, with an operator simply before its element."""

    def name(self, symbol, accent=""):
        marks = {"": "", "hat": "\u0302", "bar": "\u0304", "tilde": "\u0303", "prime": "′", "star": "*"}
        return symbol + marks[accent]

    def called(self, operator, text, single):
        return {"nabla": "∇", "omega": f"omega{TIE}"}[operator] + text if single else f"{operator}({text})"


class Latex(Plain):
    times = " "
    symbols = {"Ht": r"\tilde{H}", "jack": "J", "zonal": "C"}  # noqa: RUF012

    def scalar(self, value):
        if parts := re.fullmatch(r"(\d+)/(\d+)", value) or re.fullmatch(r"(\(.*\))/\((.*)\)", value):
            value = rf"\frac{{{parts[1]}}}{{{parts[2]}}}"
        return value.replace("alpha", r"\alpha").replace("*", " ")

    def index(self, shape):
        return f"_{{{shape}}}"

    def called(self, operator, text, single):
        return rf"\{operator} {text}" if single else rf"\{operator}({text})"


class Sage(Plain):
    symbols = {"P": "McdP", "Ht": "McdHt", "jack": "JackJ"}  # noqa: RUF012

    def index(self, shape):
        return f"[{shape.replace(',', ', ')}]"

    def called(self, operator, text, single):
        return f"{text if single else f'({text})'}.{operator}()"


class Mathematica(Plain):
    times = " "

    def scalar(self, value):
        return value.replace("alpha", r"\[Alpha]").replace("*", " ")

    def index(self, shape):
        return f"[{{{shape.replace(',', ', ')}}}]"

    def called(self, operator, text, single):
        return f"{operator}[{text}]"


PLAIN, TYPED, LATEX, SAGE, MATHEMATICA = Plain(), Typed(), Latex(), Sage(), Mathematica()
