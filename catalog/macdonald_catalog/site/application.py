"""Datasette's application. Its version 0.65.1 imports pkg_resources, which setuptools no longer has."""

import sys
from importlib import import_module, metadata
from pathlib import Path
from types import ModuleType


def _resource(module: str, name: str) -> Path:
    return Path(import_module(module).__file__ or "").with_name(name)


def _pkg_resources() -> ModuleType:
    """The four names that datasette uses."""
    module = ModuleType("pkg_resources")
    vars(module).update(
        resource_isdir=lambda module, name: _resource(module, name).is_dir(),
        resource_filename=lambda module, name: str(_resource(module, name)),
        get_distribution=metadata.distribution,
        DistributionNotFound=metadata.PackageNotFoundError,
    )
    return module


def _load() -> ModuleType:
    try:
        return import_module("datasette.app")
    except ModuleNotFoundError as error:
        if error.name != "pkg_resources":
            raise
    sys.modules["pkg_resources"] = _pkg_resources()
    try:
        return import_module("datasette.app")
    finally:
        del sys.modules["pkg_resources"]


_APP = _load()
DEFAULT_SETTINGS, Datasette = _APP.DEFAULT_SETTINGS, _APP.Datasette
