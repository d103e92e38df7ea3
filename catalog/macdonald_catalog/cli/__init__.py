"""The ``macdonald`` command. Each command's module is imported only when it is needed."""

import io
import os
import sys
from collections.abc import Callable, Sequence
from functools import wraps
from importlib import import_module

import typer

from macdonald.errors import MacdonaldError
from macdonald_catalog.cli.output import hints, report

COMMANDS = {
    "build": "building",
    "coeff": "polynomials",
    "poly": "polynomials",
    "tableaux": "fillings",
    "show": "fillings",
    "flip": "fillings",
    "asep": "exclusion",
    "stationary": "exclusion",
    "search": "comparing",
    "check": "comparing",
    "sql": "inspecting",
    "info": "inspecting",
    "verify": "building",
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
    """Typer has statuses of its own for Ctrl-C and a closed pipe; these are ours."""

    @wraps(command)
    def run(**arguments: object) -> None:
        try:
            command(**arguments)
            sys.stdout.flush()
        except KeyboardInterrupt:
            raise MacdonaldError("stopped") from None
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())

    return run


def make_app(names: Sequence[str] = tuple(COMMANDS)) -> typer.Typer:
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback()(_root)
    for name in names:
        command = getattr(import_module(f"{__name__}.{COMMANDS[name]}"), name)
        # An expression may start with a minus sign, and a query with a comment.
        app.command(name, context_settings={"ignore_unknown_options": name in ("search", "sql")})(_guarded(command))
    return app


def run(arguments: Sequence[str]) -> int:
    """Run the command with these arguments, and return its exit status."""
    hints.clear()
    try:
        app = make_app(arguments[:1]) if arguments and arguments[0] in COMMANDS else make_app()
        status = app(list(arguments) or ["--help"], prog_name="macdonald", standalone_mode=False)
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


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    sys.exit(run(sys.argv[1:]))
