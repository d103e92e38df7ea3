"""Exact functions for SQL. SQLite drops an exception's message, so a refusal is returned as text: ``error: …``."""

from collections.abc import Callable

from macdonald.errors import InvalidInput, MacdonaldError

MAX_EXPRESSION = 200_000
MAX_POINT = 200
Runner = Callable[[str, tuple[str, ...]], str]


def specialise(expression: str, at: str) -> str:
    from macdonald.expressions import parse
    from macdonald.substitution import Substitution

    return str(Substitution.parse(at)(parse(expression)))


def evaluate(expression: str, at: str) -> str:
    value = specialise(expression, at)
    if any(letter.isalpha() for letter in value):
        raise InvalidInput("evaluate needs a number for every variable; specialise leaves variables in")
    return value


def latex(expression: str) -> str:
    from macdonald.expressions import parse
    from macdonald_catalog.formats.notation import to_latex

    return to_latex(str(parse(expression)))


FUNCTIONS: dict[str, tuple[int, Callable[..., str]]] = {
    "evaluate": (2, evaluate),
    "specialise": (2, specialise),
    "latex": (1, latex),
}


def run_here(name: str, arguments: tuple[str, ...]) -> str:
    try:
        return FUNCTIONS[name][1](*arguments)
    except MacdonaldError as error:
        return f"error: {error}"


def sql_function(name: str, runner: Runner) -> Callable[..., str | None]:
    def call(*values: object) -> str | None:
        if None in values:
            return None
        if any(isinstance(value, float | bytes) for value in values):
            return "error: give exact text or an integer, not a float or a blob"
        expression, *at = texts = tuple(map(str, values))
        if len(expression) > MAX_EXPRESSION or any(len(text) > MAX_POINT for text in at):
            return f"error: the limits are {MAX_EXPRESSION:,} characters, and {MAX_POINT} for a point"
        return runner(name, texts)

    return call
