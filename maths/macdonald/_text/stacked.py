"""Text in two dimensions, which would have another value if it were read along its lines."""

from macdonald._text.tokens import Token

TWO_DIMENSIONS = (
    "this is laid out in two dimensions, with exponents or fractions on lines of their own; "
    "print it on one line, as Maple's lprint and Mathematica's InputForm do"
)


class Lines:
    """Signs of the layout in which Maple and Mathematica print, with exponents above and denominators below."""

    def __init__(self, tokens: list[Token]) -> None:
        self._tokens: dict[int, list[Token]] = {}
        for token in tokens:
            self._tokens.setdefault(token.line, []).append(token)

    def _has_numbers_alone(self, line: int) -> bool:
        return all(token.kind == "number" for token in self._tokens.get(line, ()))

    def _is_filled(self, line: int, column: int) -> bool:
        return any(0 <= column - token.column < token.end - token.start for token in self._tokens.get(line, ()))

    def raised(self) -> Token | None:
        """A number that stands alone on its line, over a gap that follows something."""
        for line, (first, *_) in self._tokens.items():
            alone = (
                first.kind == "number" and self._has_numbers_alone(line) and not self._is_filled(line + 1, first.column)
            )
            below = self._tokens.get(line + 1, ()) if alone else ()
            if any(token.column + token.end - token.start == first.column and token.kind != "sign" for token in below):
                return first
            if any(token.column + 1 == first.column and token.text in ")]" for token in below):
                return first
        return None

    def is_stacked(self, last: Token, token: Token) -> bool:
        """Whether two factors on different lines may be an exponent and its base, or the parts of a fraction."""
        if self._has_numbers_alone(last.line) or self._has_numbers_alone(token.line):
            return True
        bars = [one.column for one in self._tokens[last.line] if one.text == "-"]
        over = self._tokens.get(last.line - 1, [])
        return bool(over) and any(abs(token.column - bar) < 2 and abs(over[0].column - bar) < 2 for bar in bars)
