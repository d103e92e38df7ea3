"""The ``macdonald`` command. Each command's module is imported only when it is needed."""

import gc
import io
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import wraps
from importlib import import_module

import typer

from macdonald.errors import MacdonaldError
from macdonald_catalog.cli.output import hints, report
from macdonald_catalog.cli.progress import reports_shown
from macdonald_catalog.cli.streams import OutputClosed, standard_streams

COMMANDS = {
    "build": "building",
    "coeff": "polynomials",
    "poly": "polynomials",
    "expand": "algebra",
    "kostka": "algebra",
    "binomial": "binomials",
    "tableaux": "fillings",
    "show": "fillings",
    "flip": "fillings",
    "asep": "exclusion",
    "conjecture": "exclusion",
    "stationary": "exclusion",
    "sample": "exclusion",
    "search": "comparing",
    "check": "comparing",
    "sql": "inspecting",
    "info": "inspecting",
    "verify": "building",
    "export": "building",
    "serve": "serving",
    "publish": "serving",
}


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(version("macdonald-catalog"))
        raise typer.Exit


def _root(
    version: bool = typer.Option(False, "--version", callback=_print_version, help="Print the version."),
) -> None:
    """Exact Macdonald polynomials, their tableaux and their multiline queues.

    Start with: macdonald build, then macdonald poly P 2,1
    """


def _guarded(command: Callable[..., None]) -> Callable[..., None]:
    """Typer has a status of its own for Ctrl-C; this is ours."""

    @wraps(command)
    def run(**arguments: object) -> None:
        try:
            command(**arguments)
        except KeyboardInterrupt:
            raise MacdonaldError("stopped") from None

    return run


def make_app(names: Sequence[str] = tuple(COMMANDS)) -> typer.Typer:
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback()(_root)
    for name in names:
        command = getattr(import_module(f"{__name__}.{COMMANDS[name]}"), name)
        # An expression may start with a minus sign, and a query with a comment.
        app.command(name, context_settings={"ignore_unknown_options": name in ("expand", "search", "sql")})(
            _guarded(command)
        )
    return app


def _run(arguments: Sequence[str]) -> int:
    hints.clear()
    try:
        app = make_app(arguments[:1]) if arguments and arguments[0] in COMMANDS else make_app()
        status = app(list(arguments) or ["--help"], prog_name="macdonald", standalone_mode=False)
        sys.stdout.flush()
    except OutputClosed:
        status = 0
    except MacdonaldError as error:
        report(f"error: {'; '.join([str(error), *hints])}")
        return error.status
    except typer.TyperException as error:
        report(f"error: {error.format_message()}")
        return 2
    except KeyboardInterrupt:  # while the command's module was loading
        report("error: stopped")
        return 1
    except (OSError, MemoryError) as error:
        report(f"error: {str(error) or 'out of memory'}")
        return 1
    for hint in hints:
        report(f"hint: {hint}")
    return int(status or 0)


def run(arguments: Sequence[str]) -> int:
    """Run the command with these arguments, and return its exit status."""
    with standard_streams() as line, reports_shown(None if "serve" in arguments[:1] else line):
        status = _run(arguments)
        with suppress(OutputClosed, OSError):  # what was printed before an error
            sys.stdout.flush()
    return status


def main() -> None:
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # it was closed before the start
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    if sys.argv[1:2] == ["export"]:  # the CPU time of this process bounds the number of workers that it can serve
        gc.set_threshold(100_000)
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle threads would spin while NumPy loads
    sys.exit(run(sys.argv[1:]))
