"""Lines from GMNS's link.csv and from OSMnx, whose headers say how to read them."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..schema import Role
from ..text import format_number, join_sentences, log, tr
from .cells.grid import text_of
from .cells.headers import words_of
from .cells.input_table import InputTable
from .cells.numbers import field_numbers, read_numbers
from .cells.spellings import as_text, is_blank, truth_of
from .cells.units import km_in
from .geometry_columns import if_placed, with_geometry, wkt_of
from .resolver import ColumnResolver
from .sources import input_table

_GMNS_ENDS, _OSMNX_ENDS = ("from_node_id", "to_node_id"), ("u", "v")


def read_graph(
    columns: ColumnResolver, found: dict[Role, int | None], length_factor: float
) -> InputTable | None:
    """The lines, if they are of one of these formats. What the user has chosen comes first."""
    table = columns.table
    at = {"_".join(words_of(name)): position for position, name in enumerate(table.header)}
    is_drawn = any(table.wkb) or columns.find("geometry", table.geometry, "wkt") is not None
    if at.keys() >= {*_GMNS_ENDS} and (at.keys() & {"link_id", "directed"} or not is_drawn):
        return _gmns(columns, found, at, length_factor)
    if at.keys() >= {*_OSMNX_ENDS} and at.keys() & {"key", "osmid"}:
        own = {Role.FROM: at["u"], Role.TO: at["v"], Role.LENGTH: at.get("length")}
        lines = _with_roles(columns, found, {} if is_drawn else own)
        if found[Role.LENGTH] is None and length_factor == 1:
            lines = _in_km(lines, "m")
        return _directed_if_mirrored(lines, at["u"], at["v"], at.get("oneway"))
    return None


def _with_roles(
    columns: ColumnResolver, found: dict[Role, int | None], own: dict[Role, int | None]
) -> InputTable:
    """The format's own columns fill the roles that are open."""
    free = {r: at for r, at in own.items() if found[r] is None and r not in columns.chosen}
    return columns.with_roles(found | free)


def _gmns(
    columns: ColumnResolver, found: dict[Role, int | None], at: dict[str, int], factor: float
) -> InputTable:
    config, ends = _config(columns.table), [at[name] for name in _GMNS_ENDS]
    unit, table = config.get("long_length", ""), columns.table
    columns.table = _drawn(replace(table, crs=table.crs or _crs(config)), columns)
    # A length in an unknown unit is worse than one that can be measured.
    has_length = unit or factor != 1 or not (any(columns.table.wkb) and all(columns.table.wkb))
    own = {Role.FROM: ends[0], Role.TO: ends[1], Role.LENGTH: at.get("length")}
    lines = _with_roles(columns, found, own if has_length else own | {Role.LENGTH: None})
    is_own_length = lines.field_names.get(Role.LENGTH, "").casefold() == "length"
    if is_own_length and factor == 1 and (unit or Role.LENGTH in lines.guessed):
        lines = _in_km(lines, unit)
    if "lanes" in at and lines.field_names.get(Role.CAPACITY, "").casefold() == "capacity":
        lines = _of_all_lanes(lines, at["lanes"])
    if "directed" not in at:
        return _directed_if_mirrored(lines, ends[0], ends[1], None)
    return _directed(lines, [truth_of(cell) is not False for cell in lines.columns[at["directed"]]])


def _config(links: InputTable) -> dict[str, str]:
    """The one row of the config.csv beside the links."""
    beside = Path(links.path).parent.glob("[cC]onfig.csv") if links.path else ()
    for path in beside:
        fields = input_table(path, "config", ("long_length", "crs")).fields.items()
        return {k.casefold(): text_of(row[0]) for k, row in fields if row and not is_blank(row[0])}
    return {}


def _crs(config: dict[str, str]) -> str:
    try:
        return wkt_of(config.get("crs"))
    except InputError:
        log.warning(tr("The CRS in config.csv is not known: “{crs}”.").format(crs=config["crs"]))
        return ""


def _drawn(links: InputTable, columns: ColumnResolver) -> InputTable:
    """End ids connect them, so geometry that cannot be used is only left out."""
    try:
        return links if any(links.wkb) else if_placed(with_geometry(links, columns))
    except InputError as error:
        log.warning(join_sentences([tr("The lines' geometry is not used."), str(error)]))
        return links


def _in_km(lines: InputTable, unit: str) -> InputTable:
    if Role.LENGTH not in lines.cells:
        return lines
    facts = {"field": lines.field_names[Role.LENGTH], "layer": lines.name, "unit": unit}
    if (km := km_in(unit)) is None:
        text = tr(
            "“{field}” of “{layer}” is read as km, as no config.csv beside it gives a known"
            " long_length. If it is in miles or metres, set “Length factor”."
        )
        log.warning(text.format(**facts))
        return lines
    log.info(tr("“{field}” of “{layer}” is in “{unit}”, and is turned into km.").format(**facts))
    return lines.with_cells(Role.LENGTH, (field_numbers(lines, Role.LENGTH) * km).tolist())


def _of_all_lanes(lines: InputTable, column: int) -> InputTable:
    """GMNS gives a lane's capacity. A railway, with no lanes for cars, may have 0."""
    lanes = np.fmax(read_numbers(lines.columns[column], lines.header[column], lines.where), 1)
    if (lanes == 1).all():
        return lines
    if Role.CAPACITY not in lines.guessed:
        text = tr(
            "“capacity” is read as it stands, though in GMNS it is for each of the “lanes”. To"
            " multiply them, leave “Capacity field” empty."
        )
        log.warning(text)
        return lines
    text = tr(
        "As in GMNS, “capacity” is multiplied by “lanes”. If it is for the whole line already,"
        " choose it as “Capacity field”."
    )
    log.warning(text)
    return lines.with_cells(Role.CAPACITY, (field_numbers(lines, Role.CAPACITY) * lanes).tolist())


def _directed_if_mirrored(
    lines: InputTable, start: int, end: int, one_way: int | None
) -> InputTable:
    """Rows are directions if most two-way lines have a row for each."""
    pairs = list(zip(*(map(as_text, lines.columns[at]) for at in (start, end))))
    flags = [None] * len(pairs) if one_way is None else lines.columns[one_way]
    two_way, every = [pair for pair, flag in zip(pairs, flags) if not truth_of(flag)], set(pairs)
    mirrored = sum(a != b and (b, a) in every for a, b in two_way)
    is_directed = 2 * mirrored > len(two_way) or not two_way
    return _directed(lines, [True] * len(pairs)) if is_directed else lines


def _directed(lines: InputTable, flags: list[bool]) -> InputTable:
    if Role.DIRECTION in lines.cells or not any(flags):
        return lines
    text = tr("Rows of “{layer}” that are directed, and so run one way only: {count} of {total}.")
    counts = {"count": format_number(sum(flags)), "total": format_number(len(flags))}
    log.info(text.format(layer=lines.name, **counts))
    return lines.with_cells(Role.ONE_WAY, flags)
