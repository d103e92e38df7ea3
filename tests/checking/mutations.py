"""Seeded changes to right files. A false file must never pass, and a change of layout must never make one differ.

python tests/checking/mutations.py 100000 [--seed S] [--layout long-csv] [--show 3]
"""

import argparse
import random
import re
import sys
import tempfile
import traceback
from collections import Counter, defaultdict
from contextlib import nullcontext
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

from file_layouts import LAYOUTS, File, Line, Unsuitable
from true_statements import MUTATIONS

from macdonald import InvalidInput
from macdonald_catalog import Catalog
from macdonald_catalog.checking import explaining
from macdonald_catalog.stored import NotInCatalog
from macdonald_ingest.build import build

TITLES = ("Table 2", "Some polynomials of small degree", "Results, as of last week", "## Appendix")
REMARKS = ("checked by hand", "from the second edition, page 12", "to do: larger sizes", "the author's own")
ALLOWED = {"right": {0}, "false": {1, 2, 3}, "layout": {0, 2, 3}}
_EXPLAINED = 40  # No convention changes a status, and trying them takes most of the time, so one case in so many does.


def _some(file, chance, pattern):
    """The number of a line that states something, and a place in it."""
    lines = [(k, line.text) for k, line in enumerate(file.lines) if line.role in ("claim", "more", "input")]
    if not (places := [(k, found) for k, text in lines for found in re.finditer(pattern, text)]):
        raise Unsuitable
    return chance.choice(places)


def _spliced(file, start, stop, *lines):
    return file._replace(lines=[*file.lines[:start], *lines, *file.lines[stop:]])


def _inserted(file, chance, pattern, text):
    k, found = _some(file, chance, pattern)
    line = file.lines[k]
    return _spliced(file, k, k + 1, line._replace(text=line.text[: found.end()] + text + line.text[found.end() :]))


def split(file, chance):
    k, gap = _some(file, chance, r"(?<=\S) +(?=\S)")
    text, role = file.lines[k]
    rest = Line(chance.choice(["", "    "]) + text[gap.end() :], "input" if role == "input" else "more")
    return _spliced(file, k, k + 1, Line(text[: gap.start()], role), rest)


def join(file, chance):
    """Never onto a comment, a header or a prompt, which would take the statement away."""
    roles = [line.role for line in file.lines]
    places = [k for k in range(len(roles) - 1) if roles[k] in ("claim", "more") and roles[k + 1] != "comment"]
    if not places:
        raise Unsuitable
    first, second = file.lines[(k := chance.choice(places)) : k + 2]
    role = "input" if second.role == "input" else first.role
    return _spliced(file, k, k + 2, Line(f"{first.text} {second.text.lstrip(' ')}", role))


def spaces(file, chance):
    return _inserted(file, chance, r"^| |$", " " * chance.randint(1, 3))


def quote(file, chance):
    """A stray one, at the edge of a line, a cell or a word."""
    return _inserted(file, chance, r"^|[ \t]|,(?![0-9])|$", '"')


def quote_in_comment(file, chance):
    return comment(file, chance, chance.choice(['the "old one', '"', 'size,"small']))


def comment(file, chance, text=None):
    """One with a prompt goes before another prompt, so that no answer seems to be its own."""
    prompt = "sage:" if file.comment.startswith("sage:") else ""
    k = chance.choice([len(file.lines), *(k for k, line in enumerate(file.lines) if line.text.startswith(prompt))])
    return _spliced(file, k, k, Line(file.comment.format(text or chance.choice(REMARKS)), "comment"))


def title(file, chance):
    return _spliced(file, 0, 0, Line(chance.choice(TITLES), "frame"), *[Line("", "frame")] * chance.randint(0, 1))


def blank(file, chance):
    k = chance.randint(0, len(file.lines))
    return _spliced(file, k, k, Line("", "frame"))


CHANGES = (split, join, spaces, quote, quote_in_comment, comment, title, blank)


class Case(NamedTuple):
    number: int
    layout: str
    kind: str
    changes: tuple[str, ...]
    file: File


def _made(layout, kind, chance):
    mutation = chance.choice(MUTATIONS) if kind == "false" else None
    file, changes = LAYOUTS[layout](chance, mutation), []
    if kind == "layout":
        changes = chance.choices(CHANGES, k=chance.choice([1, 1, 2, 3]))
    elif kind == "false":
        changes = chance.choices((split, join, quote, *CHANGES), k=chance.choice([0, 0, 1, 1, 2]))
    if changes.count(quote) > 1:  # a pair may make one cell of two
        raise Unsuitable
    for change in changes:
        file = change(file, chance)
    return (*filter(None, [mutation]), *(change.__name__ for change in changes)), file


def case(layout, number, seed=0):
    """Of ten cases in a row, one is a right file, three have another layout, and six are false."""
    chance = random.Random(f"{seed} {layout} {number}")
    kind = ("right", *["layout"] * 3, *["false"] * 6)[number % 10]
    while True:
        try:
            return Case(number, layout, kind, *_made(layout, kind, chance))
        except Unsuitable:
            continue


def outcome(catalog, one):
    """The status of the command, or a traceback."""
    quick = one.number % _EXPLAINED != _EXPLAINED - 1
    try:
        with patch.object(explaining, "_levels", lambda *_: ()) if quick else nullcontext():
            return catalog.check(one.file.data, **one.file.options).status
    except NotInCatalog:
        return 3
    except InvalidInput:
        return 2
    except Exception:
        return traceback.format_exc()


def run(catalog, layout, count, seed=0):
    """How often each kind of case had each status, and the cases that failed, with their outcomes."""
    counts, failures = Counter(), []
    for number in range(count):
        status = outcome(catalog, one := case(layout, number, seed))
        counts[one.kind, status if isinstance(status, int) else "traceback"] += 1
        if status not in ALLOWED[one.kind]:
            failures.append((one, status))
    return counts, failures


def report(failures, shown):
    """The shortest files of each layout and first change."""
    groups = defaultdict(list)
    for one, status in failures:
        groups[one.layout, one.kind, *one.changes[:1]].append((one, status))
    for key, group in sorted(groups.items()):
        yield f"=== {', '.join(key)}: {len(group)} failed"
        for one, status in sorted(group, key=lambda pair: (len(pair[0].changes), len(pair[0].file.text)))[:shown]:
            changes = " + ".join(one.changes) or "unchanged"
            yield f"--- case {one.number}, {changes}, {one.file.options}: status {status}"
            yield one.file.text.rstrip("\n")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cases", type=int)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--layout", action="append", choices=LAYOUTS)
    parser.add_argument("--show", type=int, help="the most files to print of each group")
    arguments = parser.parse_args()
    layouts, totals, failed = arguments.layout or LAYOUTS, Counter(), 0
    with tempfile.TemporaryDirectory() as folder:
        build(path := Path(folder, "small.db"), 6, 4, jobs=1)
        with Catalog(path) as catalog:
            for layout in layouts:
                counts, failures = run(catalog, layout, -(-arguments.cases // len(layouts)), arguments.seed)
                totals, failed = totals + counts, failed + len(failures)
                for line in report(failures, arguments.show):
                    print(line, flush=True)
    for (kind, status), count in sorted(totals.items(), key=str):
        print(f"{kind}, status {status}: {count:,}")
    print(f"{totals.total():,} cases, {failed:,} failed")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
