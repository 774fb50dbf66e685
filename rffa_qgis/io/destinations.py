"""Refusing outputs that would overwrite an input, or each other."""

from __future__ import annotations

from pathlib import Path

from ...core.errors import InputError
from ...core.text import tr
from ..run import Run


def check_destinations(run: Run) -> None:
    """Only a whole file counts: a named layer in a GeoPackage leaves the others as they are."""
    inputs = run.given_names("source", "file")
    owners = {path: name for name in inputs if (path := _input(run, name))}
    for name in run.wanted_outputs():
        path = Path(run.destination(name))
        if not path.suffix or "dbname=" in str(path):
            continue
        owner = owners.setdefault(path.resolve(), name)
        if owner != name and (owner, name) != ("START_PLAN", "PLAN"):  # a plan is read first
            text = tr("{one} would overwrite {other}: both are “{file}”. Choose another file.")
            raise InputError(text.format(one=run.label(name), other=run.label(owner), file=path))


def _input(run: Run, name: str) -> Path | None:
    if run.algorithm.parameterDefinition(name).type() == "file":
        return Path(run.file(name)).resolve()
    layer = run.layer(name)
    if layer is None or layer.providerType() != "ogr":
        return None
    return Path(layer.source().partition("|")[0]).resolve()
