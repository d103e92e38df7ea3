"""The errors that a user can cause. Each message is one line that names the cause."""


class MacdonaldError(Exception):
    """The base of every error with a message for the user. ``status`` is the command's exit status."""

    status = 1


class CheckFailed(MacdonaldError):
    """Two ways of computing a value disagree."""


class InvalidInput(MacdonaldError, ValueError):
    """The input does not name a valid object."""

    status = 2


class TooLarge(InvalidInput):
    """The request is valid, but above a size limit. ``reason`` leaves out how to lift the limit."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.reason}; --no-limit (limit=None in Python) lifts the limit"


class Undefined(InvalidInput):
    """A substitution lands on a pole, or on a point where the limit depends on the direction."""


def quoted(text: str, length: int = 60) -> str:
    """A user's text, fit to stand in a one-line message."""
    return repr(text if len(text) <= length else text[:length] + "…")


def require_within(estimate: int, limit: int | None, what: str) -> None:
    """Refuse an enumeration of about ``estimate`` objects when that is above ``limit``."""
    if limit is not None and estimate > limit:
        size = f"{estimate:,}" if estimate < 10**15 else f"10^{int(estimate.bit_length() * 0.30103)}"
        raise TooLarge(f"this needs an estimated {size} {what}, above the limit of {limit:,}")
