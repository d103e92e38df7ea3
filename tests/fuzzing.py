"""Fuzz the readers with atheris, which is installed by hand. Anything but a result or a refusal is a failure.

    python tests/fuzzing.py expression|text|workbook [--layout long-csv] [--seconds 600] [--folder F] [FILE …]

The folder keeps the corpus, and each input that failed or ran too long. With such a file, it is only run again.
"""

import argparse
import io
import random
import sys
import tempfile
import zipfile
from contextlib import suppress
from pathlib import Path

import atheris

sys.path.insert(0, str(Path(__file__).parent / "checking"))

with atheris.instrument_imports(include=["macdonald", "macdonald_catalog"], enable_loader_override=False):
    import macdonald_catalog.checking.comparing  # noqa: F401
    from macdonald import InvalidInput
    from macdonald.expressions import parse
    from macdonald.symmetric.reading import read
    from macdonald_catalog import Catalog
    from macdonald_catalog.checking.bounds import PASTED
    from macdonald_catalog.stored import NotInCatalog

import notations
from file_layouts import LAYOUTS
from true_statements import FAMILIES, IDENTITIES, expansion

from macdonald_ingest.build import build

WORDS = r"""
    nabla( omega( plethysm( scalar( perp( delta( theta( \nabla \omega \frac \tilde \hat \left( \right) \alpha \dots
    _{ ^{ ^{(2)} (x;q,t) (X;0,t) [X] Subscript[ \[Alpha] sage: In[1]:= Out[1]= ....: ∇ α − ² ₂ ′ → 1e9 0.5 999999999
    \begin{align*} \end{align*} \begin{tabular}{cc} \multicolumn{2}{c} \multirow{-2}{*} \\ &= $$ ``` |--- μ\λ
    family basis shape mu kappa at <mergeCells> <mergeCell <f> </f> <v> </v> <r> <rPr> <vertAlign ref= numFmtId= t="e"
""".split()  # noqa: SIM905
FAMILY_OPTIONS = (None, "P", "Ht", "jack", "zonal", "foulkes")
SEPARATOR = b"\0part\0"


def right_files(layouts):
    return [LAYOUTS[layout](random.Random(seed), None) for layout in layouts for seed in range(6)]


def checked(catalog, data, table):
    """The first byte chooses the family."""
    family = FAMILY_OPTIONS[data[0] % len(FAMILY_OPTIONS)] if data else None
    with suppress(InvalidInput, NotInCatalog):
        catalog.check(table, family=family, limit=PASTED)


def with_family(file, body):
    return bytes([FAMILY_OPTIONS.index(file.options.get("family"))]) + body


def expression(catalog, layouts):
    def target(data):
        text = data.decode(errors="replace")
        for reader in (parse, read, lambda text: read(text, jack=True)):
            with suppress(InvalidInput):
                reader(text)

    equations = [*IDENTITIES, *(expansion(family, "3") for family in FAMILIES)]
    styles = (notations.PLAIN, notations.TYPED, notations.LATEX, notations.SAGE, notations.MATHEMATICA)
    texts = {style.side(side) for style in styles for one in equations for side in one[:2]}
    texts |= {style.scalar(value) for style in styles for family in FAMILIES for value in family.rows["3"]}
    return target, [text.replace(notations.TIE, " ").encode() for text in sorted(texts)]


def text(catalog, layouts):
    seeds = [with_family(file, file.data) for file in right_files(layouts) if not file.workbook]
    return lambda data: checked(catalog, data, data[1:]), seeds


def workbook(catalog, layouts):
    """An input is the XML of some parts, one after another. They are packed with the rest of a valid workbook."""

    def unpacked(file):
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
            return {name: archive.read(name) for name in archive.namelist() if "theme" not in name}

    files = [file for file in right_files(layouts) if file.workbook]
    parts = unpacked(files[0])
    fuzzed = sorted((name for name in parts if name.startswith("xl/") and "_rels" not in name), reverse=True)

    def target(data):
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
            for name, part in (parts | dict(zip(fuzzed, data[1:].split(SEPARATOR), strict=False))).items():
                archive.writestr(name, part)
        checked(catalog, data, packed.getvalue())

    return target, [with_family(file, SEPARATOR.join(map(unpacked(file).get, fuzzed))) for file in files]


TARGETS = {target.__name__: target for target in (expression, text, workbook)}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("files", nargs="*", help="inputs to run again")
    parser.add_argument("--layout", action="append", choices=LAYOUTS)
    parser.add_argument("--seconds", type=int, default=600)
    parser.add_argument("--timeout", type=int, default=20, help="the seconds that one input may take")
    parser.add_argument("--folder", type=Path)
    arguments = parser.parse_intermixed_args()
    folder = arguments.folder or Path(tempfile.mkdtemp(prefix="macdonald-fuzzing-"))
    (corpus := folder / arguments.target).mkdir(parents=True, exist_ok=True)
    build(folder / "small.db", 6, 4, jobs=1)
    target, seeds = TARGETS[arguments.target](Catalog(folder / "small.db"), arguments.layout or LAYOUTS)
    for number, seed in enumerate(seeds):
        (corpus / f"seed-{number}").write_bytes(seed)
    escaped = ("".join(rf"\x{byte:02x}" for byte in word.encode()) for word in WORDS)
    (folder / "words").write_text("".join(f'"{word}"\n' for word in escaped))
    flags = {"max_total_time": arguments.seconds, "timeout": arguments.timeout, "dict": folder / "words"}
    flags["artifact_prefix"] = f"{folder}/"
    print(f"The corpus and any failure are in {folder}", file=sys.stderr)
    inputs = arguments.files or [str(corpus)]
    atheris.Setup([sys.argv[0], *(f"-{name}={value}" for name, value in flags.items()), *inputs], target)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
