"""The .rffa plan file, as docs/plan-format.md describes it."""

from __future__ import annotations

import json
import os
import zipfile
import zlib
from dataclasses import asdict
from pathlib import Path
from tokenize import TokenError
from typing import IO, Any

import numpy as np

from ..arrays import Array
from ..errors import PlanFileError
from ..io.archive import read_arrays, read_header, write_archive
from ..io.atomic_write import replacing
from ..machine import free_memory
from ..model.limits import MOST_PLAN_BYTES
from ..model.options import Options, PaperSettings
from ..model.plan import Plan, RailwayResult, Verdict, require_plans
from ..model.problem import Demand, LeftOut, Network, Problem, Stations
from ..model.railway import Commodities, MandatedRoutes, ParallelTracks, Tracks, Yards, Zones
from ..model.shapes import Shapes
from ..text import format_number, tr

FORMAT, VERSION = "rffa-plan", 4

# What each version holds, by part. An array is the member "part/key.npy", and any other value is
# in the header. A released version never changes: to save anything else, add a version.
KEYS: dict[int, dict[str, str]] = {
    1: {
        "plan": "turn first_turn volume price served length_km short_km history"
        " lower_bound seconds timed_out verdict sufficient_penalty",
        "network": "tail head length_km capacity cost line_id node_id node_name"
        " closed_cost has_end_ids",
        "shapes": "xy first crs",
        "demand": "origin destination volume price origin_id dest_id",
        "stations": "id name node x y",
        "left_out": "origin_id dest_id volume status",
        "options": "method shortage penalty detour_ratio relative_detour seed time_limit"
        " target_gap threads paper",
    },
}
KEYS[2] = {
    **KEYS[1],
    "demand": KEYS[1]["demand"] + " commodity",
    "left_out": KEYS[1]["left_out"] + " commodity",
    "commodities": "name train_t empty cost_factor empty_cost barred",
    "tracks": "shared_with system start_heading end_heading reversal_cost max_turn",
    "yards": "transfer_cost through_cost through_capacity terminal_capacity",
    "parallel_tracks": "station_node node",
    "zones": "id node of_station",
    "railway": "empty_turn own_load cost node_load node_price",
}
KEYS[3] = {
    **KEYS[2],
    "demand": KEYS[2]["demand"] + " unit period",
    "commodities": KEYS[2]["commodities"] + " group",
    "zones": KEYS[2]["zones"] + " further_station further_zone",
    "railway": KEYS[2]["railway"] + " ends",
}
KEYS[4] = {**KEYS[3], "routes": "pair via", "railway": KEYS[3]["railway"] + " part_turn"}

_MOST_HEADER_BYTES = 2**22
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, OSError),
    *(TokenError, SyntaxError, LookupError, TypeError, ValueError, AttributeError),
)


def save_plan(plan: Plan, path: str | os.PathLike[str]) -> None:
    """Save a plan with its problem as one ``.rffa`` file, which the toolbox opens too.

    Args:
        plan: From ``solve`` or ``load_plan``.
        path: An old file there is replaced only once the new one is whole.
    """
    require_plans(plan)
    with replacing(Path(path)) as temporary, temporary.open("wb") as file:
        write_plan(plan, file)


def write_plan(plan: Plan, file: IO[bytes]) -> None:
    header: dict[str, Any] = {"format": FORMAT, "version": VERSION}
    arrays = {}
    for name, part in parts_of(plan).items():
        header[name] = part and {}
        for key in KEYS[VERSION][name].split() if part else ():
            value = getattr(part, key)
            if isinstance(value, np.ndarray):
                arrays[f"{name}/{key}"] = value
            else:
                header[name][key] = asdict(value) if isinstance(value, PaperSettings) else value
    write_archive(file, json.dumps(header, default=np.generic.item), arrays, compress=True)


def parts_of(plan: Plan) -> dict[str, Any]:
    """None for a part that this plan lacks."""
    own = {"plan": plan, "options": plan.options, "railway": plan.railway}
    return {**own, "shapes": plan.problem.network.shapes, **vars(plan.problem)}


def load_plan(path: str | os.PathLike[str]) -> Plan:
    """Open a plan that this or any earlier version saved. ``PlanFileError`` says if it cannot.

    Args:
        path: A file from ``save_plan``, or the ``PLAN`` of ``rffa:assign``.
    """
    try:
        file = Path(path).open("rb")  # noqa: SIM115 - its errors have their own message
    except OSError as error:
        text = tr("The plan “{file}” cannot be opened: {reason}.")
        raise PlanFileError(text.format(file=path, reason=error.strerror)) from error
    try:
        with file, zipfile.ZipFile(file) as archive:
            header = json.loads(read_header(archive, _MOST_HEADER_BYTES))
            _check_version(header, path)
            _check_size(sum(member.file_size for member in archive.infolist()), path)
            return _plan_from(header, read_arrays(archive))
    except MemoryError as error:
        text = tr("There is not enough free memory to open “{file}”. Close other programs.")
        raise PlanFileError(text.format(file=path)) from error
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


def _check_size(unpacked: int, path: object) -> None:
    if unpacked > (most := min(MOST_PLAN_BYTES, free_memory())):
        text = tr(
            "“{file}” is too large to open: it unpacks to {size} GiB, and there is room for"
            " {most} GiB."
        )
        sizes = {"size": format_number(unpacked / 2**30), "most": format_number(most / 2**30)}
        raise PlanFileError(text.format(file=path, **sizes))


def _plan_from(header: Any, arrays: dict[str, Array]) -> Plan:
    from .common.stored_trees import check_trees

    def part(name: str) -> dict[str, Any]:
        mine = {key.split("/")[1]: a for key, a in arrays.items() if key.startswith(f"{name}/")}
        return {**header[name], **mine}

    def optional(name: str, kind: Any) -> Any:
        return None if header.get(name) is None else kind(**part(name))

    problem = Problem(
        Network(**part("network"), shapes=optional("shapes", Shapes)),
        Demand(**part("demand")),
        Stations(**part("stations")),
        LeftOut(**part("left_out")),
        optional("commodities", Commodities),
        optional("tracks", Tracks),
        optional("yards", Yards),
        optional("parallel_tracks", ParallelTracks),
        optional("zones", Zones),
        optional("routes", MandatedRoutes),
    )
    options = Options(**{**header["options"], "paper": PaperSettings(**header["options"]["paper"])})
    results = {**part("plan"), "verdict": Verdict(header["plan"]["verdict"])}
    plan = Plan(problem, options, **results, railway=optional("railway", RailwayResult))
    check_trees(plan)
    return plan
