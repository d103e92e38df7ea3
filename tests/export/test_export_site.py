"""Publishing an export, and downloading it from the site."""

import os
import shutil
import sys
from pathlib import Path

import httpx
import pytest
from export_helpers import checksums, forge, manifest
from helpers import serving, visiting

from macdonald_ingest.export import export, verify_export

NAME = "tableaux/2-1/00000.parquet"


@pytest.fixture
def folder(tmp_path):
    export(tmp_path / "data", tableaux_size=3, jobs=1)
    return tmp_path / "data"


@pytest.mark.slow
def test_a_published_site_offers_the_whole_export(cli, small_db, folder, tmp_path):
    (folder / "private.txt").touch()
    site = tmp_path / "site"
    assert cli("publish --db", small_db, "--export", folder, site).status == 0
    assert not (site / "export/private.txt").exists()
    environment = os.environ | {"PORT": "0", "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    with serving(["sh", "start.sh"], cwd=site, env=environment) as address, httpx.Client(base_url=address) as client:
        assert 'href="/download"' in client.get("/").text
        names = [line[66:] for line in client.get("/download/SHA256SUMS").text.splitlines()]
        for name in ("manifest.json", *names):
            (file := tmp_path / "fetched" / name).parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(client.get(f"/download/{name}").content)
    assert checksums(tmp_path / "fetched") == checksums(folder) and verify_export(tmp_path / "fetched", jobs=1).finished


def test_a_wrong_or_unfinished_export_is_not_published(cli, small_db, folder, tmp_path, monkeypatch):
    monkeypatch.setattr("macdonald_ingest.runners.available_cores", lambda: 1)
    command = "publish --db", small_db, "--export", folder, tmp_path / "site"
    text = (folder / "manifest.json").read_text()
    forge(folder, NAME, lambda table: table[1:])
    assert "do not agree" in cli(*command).refusal(1)
    (folder / "manifest.json").write_text(text.replace('"finished": true', '"finished": false'))
    assert "is unfinished" in cli(*command).refusal() and not (tmp_path / "site").exists()


def test_only_the_files_in_the_manifest_are_served(small_db, folder):
    shutil.copy(folder / NAME, folder / "tableaux/2-1/00001.parquet")
    metadata = {"plugins": {"macdonald": {"export": str(folder)}}}
    with visiting(small_db, metadata=metadata, settings={"base_url": "/maths/"}) as get:
        page = get("/maths/download").text
        for file in (file for part in manifest(folder)["parts"] for file in part["files"]):
            assert f'href="/maths/download/{file["path"]}"' in page and file["sha256"] in page
        assert get(f"/maths/download/{NAME}").content == (folder / NAME).read_bytes()
        for name in ("tableaux/2-1/00001.parquet", "tableaux", ".macdonald-export/lock", "..%2Fdata%2FREADME.md"):
            assert get(f"/maths/download/{name}").status_code == 404
        (folder / NAME).unlink()
        (folder / NAME).symlink_to(folder / "tableaux/2-1/00001.parquet")
        assert get(f"/maths/download/{NAME}").status_code == 503
        (folder / "manifest.json").unlink()
        assert get("/maths/download").status_code == 503


def test_without_an_export_there_is_no_page(small_db):
    with visiting(small_db) as get:
        missing = get("/download")
        assert missing.status_code == 404 and 'href="/download"' not in missing.text
