"""The manual, against the product."""

import doctest
import inspect
import pkgutil
import re

import pytest
from helpers import ROOT
from reference_pages import DOCS, PAGES

from macdonald.formulas import FORMULAS
from macdonald_catalog import Catalog

TEXTS = {path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]}
EXAMPLES = [
    example.partition("\n")[::2]
    for text in TEXTS.values()
    for block in re.findall(r"```console\n(.*?)```", text, re.DOTALL)
    for example in block.split("$ macdonald ")[1:]
]


@pytest.mark.parametrize("page", PAGES)
def test_the_generated_pages_are_current(page):
    assert TEXTS[DOCS / page] == PAGES[page](), "run tests/reference_pages.py"


@pytest.mark.parametrize(("line", "output"), EXAMPLES, ids=[line[:40] for line, _ in EXAMPLES])
def test_console_examples(cli, line, output):
    result = cli(line)
    assert result.out + result.err == output


SESSIONS = [block for text in TEXTS.values() for block in re.findall(r"```shell-session\n(.*?)```", text, re.DOTALL)]


@pytest.mark.parametrize("session", SESSIONS, ids=[session.split()[2] for session in SESSIONS])
def test_examples_with_files(cli, monkeypatch, tmp_path, session):
    monkeypatch.chdir(tmp_path)
    for step in re.split(r"(?m)^\$ (?=cat |macdonald )", session)[1:]:
        (program, _, line), output = step.partition("\n")[0].partition(" "), step.partition("\n")[2]
        if program == "cat":
            (tmp_path / line).write_text(output, encoding="utf-8")
        else:
            assert "".join(cli(line)[1:]) == output


def test_the_python_example_of_check(default_db, monkeypatch):
    monkeypatch.setenv("MACDONALD_DB", str(default_db))
    failed, attempted = doctest.testfile(str(DOCS / "checking.md"), module_relative=False, encoding="utf-8")
    assert attempted and not failed


def test_python_examples(default_db, monkeypatch):
    monkeypatch.setenv("MACDONALD_DB", str(default_db))
    failed, attempted = doctest.testfile(str(DOCS / "python.md"), module_relative=False, encoding="utf-8")
    assert attempted and not failed


def test_every_method_and_formula_is_documented():
    methods = [name for name, member in inspect.getmembers(Catalog) if callable(member) and not name.startswith("_")]
    assert [name for name in methods if f"`{name}`" not in TEXTS[DOCS / "python.md"]] == []
    names = [name for formula in FORMULAS.values() for name in (formula.name, formula.label)]
    assert [name for name in names if f"`{name}`" not in TEXTS[DOCS / "paper.md"]] == []


def test_the_functions_in_the_map_of_the_paper_exist():
    names = re.findall(r"`([a-z_]+\.[A-Za-z_.]+)`", TEXTS[DOCS / "paper.md"])
    assert len(names) > 30 and all(pkgutil.resolve_name(f"macdonald.{name}") for name in names)


def test_links_between_pages_lead_somewhere():
    for path, text in TEXTS.items():
        for target, anchor in re.findall(r"\]\((?!http)([^)#]+)#?([^)]*)\)", text):
            assert (linked := (path.parent / target).resolve()).exists(), (path.name, target)
            assert not anchor or f"# {anchor.replace('-', ' ')}\n" in TEXTS[linked].lower(), (path.name, anchor)
