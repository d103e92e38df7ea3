"""Standard error and closed pipes."""

import errno
import io
import os
import pty
import subprocess
import sys
from contextlib import suppress

import pytest
from helpers import COMMAND

from macdonald_catalog.cli import run


@pytest.mark.parametrize(
    ("line", "plain", "hint"),
    [
        ("poly J 2 --basis P", "poly J 2 --basis p", "the basis P is read as the power sums p; write McdP"),
        ("coeff J 2 2 --basis S", "coeff J 2 2 --basis s", "the basis S is read as the Schur functions s; write bigS"),
        ("poly J 2 --basis H", "poly J 2 --basis h", "the basis H is read as the complete functions h; write McdH"),
        ("poly p 2", "poly P 2", "the family p is read as Macdonald's P; for a power sum"),
        ("coeff p 2 1,1", "coeff P 2 1,1", "the family p is read as Macdonald's P"),
        ("poly h 2", "poly H 2", "the family h is read as Macdonald's H"),
        ("poly E 10", "poly E [10]", "10 is read as one part; write 1,0 for 2 parts"),
        ("poly jack 2 --at t=2", "poly jack 2 --at alpha=2", "t was read as alpha"),
        ("coeff jackP 2 1,1 --at θ=1/θ", "coeff jackP 2 1,1 --at alpha=1/alpha", "θ was read as alpha"),
        ("poly jack 2 --vars 1 --at x1=2k,k=3", "poly jack 2 --vars 1 --at x1=6,alpha=3", "k was read as alpha"),
        ("show 13/12", "show [13]/[12]", "13/12 is read with one entry in each row; write 1,3/1,2"),
        (
            "tableaux 6,6 --content 12 --count --compute",
            "tableaux 6,6 --content [12] --count --compute",
            "12 is read as one part; write 1,2 for 2 parts",
        ),
        ("tableaux 210 --vars 1 --count --compute", "tableaux [210] --vars 1 --count --compute", "210 is read as one"),
    ],
)
def test_a_name_with_two_meanings_keeps_its_result_and_gets_a_hint(cli, line, plain, hint):
    result = cli(line)
    assert cli(plain) == (0, result.out, "")
    assert result.status == 0 and result.err.startswith(f"hint: {hint}") and result.err.count("\n") == 1


@pytest.mark.parametrize(
    "line",
    ["poly q 2 --basis M", "poly jack 2 --at alpha=t,t=2", "poly HT 2", "coeff P 10 10", "show 3/1", "show 10,11"],
)
def test_a_name_with_one_meaning_gets_none(cli, line):
    assert cli(line)[::2] == (0, "")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "status"),
    [("poly p 2,1", 0), ("tableaux 3,1", 0), ("--help", 0), ("poly P 1,2", 2), ("poly P 7", 3), ("search 77*q", 0)],
)
def test_closing_both_streams_leaves_the_status(small_db, line, status):
    reading, writing = os.pipe()
    os.close(reading)
    environment = {**os.environ, "MACDONALD_DB": str(small_db)}
    done = subprocess.run([*COMMAND, *line.split()], stdout=writing, stderr=writing, env=environment, timeout=60)
    os.close(writing)
    assert done.returncode == status


@pytest.mark.parametrize(("number", "status"), [(errno.EINVAL, 0), (errno.ENOSPC, 1)])
def test_windows_closed_pipe_is_no_error_but_a_full_disk_is(capsys, number, status):
    class Failing(io.StringIO):
        def write(self, text):
            raise OSError(number, os.strerror(number))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "stdout", Failing())
        assert run(["poly", "P", "2", "--compute"]) == status
    assert bool(capsys.readouterr().err) == bool(status)


SLOW = """if True:
    import sys, time
    from macdonald.progress import steps
    from macdonald_catalog import Catalog, cli
    def slow(*arguments, **options):
        for _ in steps(range(10), "pondering"):
            time.sleep(float(sys.argv[1]))
        return 42
    Catalog.coefficient = slow
    sys.exit(cli.run(["coeff", "P", "1", "1"]))"""


def in_terminal(*command):
    ours, theirs = pty.openpty()
    with subprocess.Popen(command, stdout=theirs, stderr=theirs):
        os.close(theirs)
        shown = b""
        with suppress(OSError):
            while chunk := os.read(ours, 4096):
                shown += chunk
    os.close(ours)
    return shown.decode()


@pytest.mark.slow
def test_a_long_command_shows_progress_in_a_terminal_and_wipes_it():
    *reports, wiped, _ = in_terminal(sys.executable, "-c", SLOW, "0.35").rpartition("42\r\n")[0].split("\r")
    assert any("%" in report and "pondering" in report for report in reports)
    assert wiped.isspace() and len(wiped) == len(reports[-2])


def test_a_quick_command_shows_none():
    assert in_terminal(sys.executable, "-c", SLOW, "0") == "42\r\n"
