"""The .rffa plan file, as docs/plan-format.md describes it."""

from __future__ import annotations

import os
import zipfile
import zlib
from dataclasses import asdict, fields, is_dataclass
from pathlib import Path
from tokenize import TokenError
from typing import IO, Any

import numpy as np

from .arrays import Array
from .errors import PlanFileError
from .io.archive import read_archive, write_archive
from .io.atomic_write import replacing
from .limits import MOST_PLAN_BYTES
from .options import Options, PaperSettings
from .plan import Plan, Verdict
from .problem import Demand, LeftOut, Network, Problem, Stations
from .shapes import Shapes
from .text import tr

FORMAT, VERSION = "rffa-plan", 1

_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, OSError),
    *(TokenError, SyntaxError, LookupError, TypeError, ValueError, AttributeError, MemoryError),
)


def save_plan(plan: Plan, path: str | os.PathLike[str]) -> None:
    with replacing(Path(path)) as temporary, temporary.open("wb") as file:
        write_plan(plan, file)


def write_plan(plan: Plan, file: IO[bytes]) -> None:
    problem = plan.problem
    parts = {"plan": plan, "shapes": problem.network.shapes, **vars(problem)}
    header: dict[str, Any] = {"format": FORMAT, "version": VERSION, "options": asdict(plan.options)}
    arrays = {}
    for name, part in parts.items():
        header[name] = part and {}
        for field in fields(part) if part else ():
            value = getattr(part, field.name)
            if isinstance(value, np.ndarray):
                arrays[f"{name}/{field.name}"] = value
            elif not is_dataclass(value) and field.name != "shapes":
                header[name][field.name] = value
    write_archive(file, header, arrays, compress=True)


def load_plan(path: str | os.PathLike[str]) -> Plan:
    try:
        file = Path(path).open("rb")  # noqa: SIM115 - its errors have their own message
    except OSError as error:
        text = tr("The plan “{file}” cannot be opened: {reason}.")
        raise PlanFileError(text.format(file=path, reason=error.strerror)) from error
    try:
        with file:
            header, arrays = read_archive(file, MOST_PLAN_BYTES)
        _check_version(header, path)
        return _plan_from(header, arrays)
    except _DAMAGE as error:
        text = tr(
            "“{file}” is not an RFFA plan, or it is cut off or damaged. Run the assignment again."
        )
        raise PlanFileError(text.format(file=path)) from error


def _check_version(header: Any, path: object) -> None:
    if header["format"] != FORMAT:
        raise ValueError("another format")
    if header["version"] > VERSION:
        text = tr("“{file}” was saved by a newer RFFA. Update the plugin to open it.")
        raise PlanFileError(text.format(file=path))


def _plan_from(header: Any, arrays: dict[str, Array]) -> Plan:
    from .solver.kernels.tracing import check_trees  # here, so that saving a plan needs no numba

    def part(name: str) -> dict[str, Any]:
        mine = {key.split("/")[1]: a for key, a in arrays.items() if key.startswith(f"{name}/")}
        return {**header[name], **mine}

    network = Network(**part("network"), shapes=header["shapes"] and Shapes(**part("shapes")))
    stations, left_out = Stations(**part("stations")), LeftOut(**part("left_out"))
    problem = Problem(network, Demand(**part("demand")), stations, left_out)
    options = Options(**{**header["options"], "paper": PaperSettings(**header["options"]["paper"])})
    plan = Plan(problem, options, **{**part("plan"), "verdict": Verdict(header["plan"]["verdict"])})
    check_trees(plan)
    return plan
