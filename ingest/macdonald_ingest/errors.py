"""Why a build can end early. What it committed stays, and the same command resumes."""

from macdonald.errors import MacdonaldError

RESUME = "what was committed is intact, and the same command resumes"


class BuildStopped(MacdonaldError):
    """The build could not go on, for a reason outside the mathematics."""
