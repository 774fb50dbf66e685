"""The inputs and settings of a run, and the command that repeats it."""

from __future__ import annotations

import os
import shlex
from collections.abc import Iterator
from typing import TypedDict

from .. import __version__
from ..io.redaction import HIDDEN
from ..model.options import Options
from ..text import join_list, tr
from .html import Column, Html, element, note, paragraph, section, table


class Setting(TypedDict):
    name: str
    label: str
    value: str  # as qgis_process takes it
    shown: str  # as the dialog shows it
    is_default: bool
    is_repeatable: bool  # false for a temporary layer, a selection, or unsaved edits


class RunRecord(TypedDict):
    program: str  # what qgis_process is called on this computer
    algorithm: str
    settings: list[Setting]
    outputs: dict[str, str]  # a file name for each
    made: str  # when, and with which versions


def run_section(record: RunRecord) -> Html:
    chosen = [setting for setting in record["settings"] if not setting["is_default"]]
    columns = [
        Column(tr("Setting"), (setting["label"] for setting in chosen)),
        Column(tr("Value"), (element("code", setting["shown"]) for setting in chosen)),
    ]
    return section(
        tr("Inputs and settings"),
        table(columns),
        paragraph(tr("This command repeats the run. It spells out the default settings too.")),
        element("pre", command(record)),
        *map(note, _provisos(record["settings"])),
        note(record["made"]),
    )


def options_section(options: Options) -> Html:
    """For a plan that the library solved, of whose inputs nothing is known."""
    made = tr("Made with RFFA {version}.").format(version=__version__)
    return section(tr("Inputs and settings"), element("pre", repr(options)), note(made))


def command(record: RunRecord) -> str:
    values = {setting["name"]: setting["value"] for setting in record["settings"]}
    words = (f"{name}={_quoted(value)}" for name, value in {**values, **record["outputs"]}.items())
    return " ".join([record["program"], "run", record["algorithm"], "--", *words])


def _quoted(value: str) -> str:
    quoted = shlex.quote(value)
    if os.name == "nt" and quoted != value:  # its command prompt knows only double quotes
        return '"' + value.replace('"', '""') + '"'
    return quoted


def _provisos(settings: list[Setting]) -> Iterator[str]:
    if passing := [setting["name"] for setting in settings if not setting["is_repeatable"]]:
        text = tr(
            "Save these inputs to files first, as they were temporary layers, selections or had"
            " changes that only the project holds: {names}."
        )
        yield text.format(names=join_list(passing))
    if any(HIDDEN in setting["value"] for setting in settings):
        yield tr("Passwords and tokens are replaced by {mark}.").format(mark=HIDDEN)
