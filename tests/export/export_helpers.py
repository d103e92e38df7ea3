"""What the tests of the export share."""

import hashlib
import json
import os
import sqlite3
from contextlib import closing

import duckdb
import pyarrow.parquet as pq

from macdonald_schema.views import VIEWS


def exported(folder, view, columns="*"):
    return duckdb.sql(f"select {columns} from read_parquet('{folder}/{view}/**/*.parquet')").fetchall()


def stored(path, view, where=""):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute(f"select * from {view} {where}").fetchall()


def same_rows(found, expected):
    """No view has a row twice."""
    return len(found) == len(expected) and set(found) == set(expected)


def equals_catalog(folder, path):
    return all(same_rows(exported(folder, view), stored(path, view)) for view in VIEWS)


def manifest(folder):
    return json.loads((folder / "manifest.json").read_bytes())


def shapes_in(folder):
    """The source of each shape in the manifest, if there is one yet."""
    if not (folder / "manifest.json").exists():
        return {}
    return {p["shape"]: p["source"] for p in manifest(folder)["parts"] if p["view"] == "tableaux" and p["shape"]}


def checksums(folder):
    files = folder.rglob("*.parquet")
    return {os.path.relpath(file, folder): hashlib.sha256(file.read_bytes()).hexdigest() for file in files}


def forge(folder, name, change):
    """Rewrite a file, and make the manifest agree with it."""
    table = change(pq.read_table(folder / name))
    pq.write_table(table, folder / name)
    data, record = (folder / name).read_bytes(), manifest(folder)
    (entry,) = (file for part in record["parts"] for file in part["files"] if file["path"] == name)
    record["rows"][name.split("/")[0]] += len(table) - entry["rows"]
    entry.update(rows=len(table), bytes=len(data), sha256=hashlib.sha256(data).hexdigest())
    (folder / "manifest.json").write_text(json.dumps(record))
