"""Install the project on the lowest versions that it declares, with pysqlite3 beside them, and visit its site."""

import re
import subprocess
import tempfile
import tomllib
import venv
from pathlib import Path

import httpx
from helpers import ROOT, serving

_FOR_EVER = "with recursive n(k) as (select 1 union all select k + 1 from n) select max(k) from n"
PAGES = {
    "/": (200, "Macdonald catalog"),
    "/about": (200, "How to cite"),
    "/tableau/1-3_1-2": (200, "<svg"),
    "/expand?f=nabla(e[2])&format=text": (200, "s[2] + (t + q)*s[1,1]"),
    "/polynomial/P/2?format=sympy": (200, "sympy"),
    "/macdonald": (200, "multiline_queues"),
    "/macdonald/coefficients?family=P&shape=2": (200, 'href="/coefficient/P/2/1-1"'),
    "/macdonald/tableaux?_facet=maj&_sort_desc=maj": (200, "sorted by maj descending"),
    "/macdonald/tableaux.json?size=2": (200, '"filtered_table_rows_count": 4'),
    "/macdonald/shapes.json?_size=1&_col=shape": (200, '"rows": [["1"]]'),
    "/macdonald/shapes.json?_size=1&_col=shape&_shape=objects": (200, '"rows": [{"shape": "1"}]'),
    "/macdonald/shapes.csv?size=2&_col=shape": (200, "1,1"),
    "/macdonald/shape/1.json": (200, '"rows": [[1, '),
    "/macdonald.json?sql=select latex('q^2')": (200, '[["q^{2}"]]'),
    "/macdonald?sql=select absent": (400, "no such column"),
    "/macdonald/shapes.json?_where=absent": (400, "no such column"),
    f"/macdonald.json?sql={_FOR_EVER.replace('+', '%2B')}&_timelimit=30": (400, "took too long"),
    "/-/plugins.json": (200, "macdonald"),
    "/-/versions.json": (200, "datasette"),
}


def pins():
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    return ["==".join(re.match(r"([\w.-]+)>=([\w.]+)", line).groups()) for line in declared]


def visit(python, catalog, **options):
    command = [python, "-m", "macdonald_catalog", "serve", "--db", catalog, "--port", 0]
    with serving(command, **options) as address, httpx.Client(base_url=address, timeout=60) as client:
        for page, (status, text) in PAGES.items():
            response = client.get(page)
            assert response.status_code == status and text in response.text, (page, response, response.text[-300:])


def main():
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        python, catalog = Path(folder, "bin/python"), Path(folder, "small.db")
        newest = ["--upgrade", "setuptools", "pysqlite3-binary"]  # the setuptools of a new environment may be old
        subprocess.run([python, "-m", "pip", "install", "--quiet", ROOT, *pins(), *newest], check=True)
        for command in (["build", "--max-size", "4"], ["verify"]):
            subprocess.run([python, "-m", "macdonald_catalog", *command, "--db", catalog], cwd=folder, check=True)
        visit(python, catalog, cwd=folder)
    print("The site works on", ", ".join(pins()))


if __name__ == "__main__":
    main()
