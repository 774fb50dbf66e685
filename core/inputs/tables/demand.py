"""Demand from a file, or from a table that QGIS has read."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ...errors import InputError
from ...text import amount, log, prose, some_of, tr
from ..cells import Cell, DemandRows
from .choices import Chosen, several_parts
from .files import is_omx, read_grids
from .grid import Grid, texts_of
from .layers import layer_grid
from .layout import Layout, LongLayout, find_column, find_layout, likely_header
from .long_table import read_long_table
from .matrix import read_matrix
from .omx import read_omx


def read_demand_file(
    path: Path, columns: str = "", sheet: str = "", *, decimal_mark: str = ""
) -> DemandRows:
    """`columns` is "origin;destination;volume", then perhaps ";price"; empty parts are guessed."""
    return read_demand_path(path, sheet.strip(), Chosen.parse(columns), decimal_mark)


def read_demand_path(path: Path, sheet: str, chosen: Chosen, decimal_mark: str) -> DemandRows:
    if is_omx(path):
        return _announced(read_omx(path, sheet, chosen), path.name)
    grids = read_grids(path, sheet)
    layouts = _layouts(grids, chosen)
    if len(layouts) > 1:
        raise several_parts(list(layouts), path.name)
    if not layouts:
        advice = tr(
            'Name the columns in "Columns of the demand file", as origin;destination;volume. A '
            "table needs a header row, and a matrix its stations along the top and down the side."
        )
        raise InputError(prose([_why_no_table(_largest(grids, path.name), chosen), advice]))
    ((title, layout),) = layouts.items()
    _report_other_sheets(path.name, [other for other in grids if other != title])
    return _read(grids[title], layout, decimal_mark)


def read_demand_layer(
    name: str,
    header: Sequence[str],
    columns: Sequence[Sequence[Cell]],
    feature_ids: Sequence[int],
    chosen: Sequence[str],
    *,
    decimal_mark: str = "",
) -> DemandRows:
    """`chosen` names the fields of origin, destination, volume and price; "" is guessed."""
    advice = tr(
        "Choose the origin, destination and volume fields, or give the layer's file as "
        '"Demand file".'
    )
    grid = layer_grid(name, header, columns, feature_ids)
    return read_demand_grid(grid, Chosen(*chosen), decimal_mark, advice)


def read_demand_grid(grid: Grid, chosen: Chosen, decimal_mark: str, advice: str) -> DemandRows:
    """`advice` is the way out if no table is found."""
    layout = find_layout(grid, chosen)
    if layout is None:
        raise InputError(prose([_why_no_table(grid, chosen), advice]))
    return _read(grid, layout, decimal_mark)


def file_header(path: Path, chosen: Sequence[str] = ()) -> list[str]:
    """The header row of the file's first table; nothing for an OMX file, which has none."""
    if is_omx(path):
        return []
    grids = read_grids(path, "")
    for title, layout in (_layouts(grids, Chosen()) or _layouts(grids, Chosen(*chosen))).items():
        return texts_of(grids[title].rows[layout.header])
    return _likely_names(_largest(grids, path.name))


def _layouts(grids: dict[str, Grid], chosen: Chosen) -> dict[str, Layout]:
    return {title: found for title, grid in grids.items() if (found := find_layout(grid, chosen))}


def _read(grid: Grid, layout: Layout, decimal_mark: str) -> DemandRows:
    if isinstance(layout, LongLayout):
        return _announced(read_long_table(grid, layout, decimal_mark), grid.name)
    return _announced(read_matrix(grid, layout, decimal_mark), grid.name)


def _announced(rows: DemandRows, name: str) -> DemandRows:
    if not rows.volume.any():
        message = tr(
            "{name} holds no demand: it has no volume above 0. If its volumes are formulas, open "
            "it in a spreadsheet and save it, so that their results are stored."
        )
        raise InputError(message.format(name=name))
    message = tr("{name}: {count} rows with {tonnes} t are read.")
    tonnes = amount(rows.volume.sum())
    log.info(message.format(name=name, count=amount(len(rows.volume)), tonnes=tonnes))
    return rows


def _report_other_sheets(name: str, titles: Sequence[str]) -> None:
    if titles:
        message = tr("{name}: no demand table is found in these sheets, which are skipped: {all}.")
        log.warning(message.format(name=name, all=some_of(titles)))


def _largest(grids: dict[str, Grid], name: str) -> Grid:
    return max(grids.values(), key=lambda grid: len(grid.rows), default=Grid(name, [], str))


def _likely_names(grid: Grid) -> list[str]:
    row = likely_header(grid)
    if row is None:
        raise InputError(tr("{name} is empty. Choose another table.").format(name=grid.name))
    return texts_of(grid.rows[row])


def _why_no_table(grid: Grid, chosen: Chosen) -> str:
    header = _likely_names(grid)
    facts = {"name": grid.name, "all": some_of((f'"{name[:40]}"' for name in header if name), 20)}
    unclear = {
        "origin": tr("It is not clear which column of {name} holds the origins. It has: {all}."),
        "destination": tr(
            "It is not clear which column of {name} holds the destinations. It has: {all}."
        ),
        "volume": tr("It is not clear which column of {name} holds the volumes. It has: {all}."),
    }
    for role, wanted in chosen._asdict().items():
        if find_column(role, wanted, header) is not None:
            continue
        if wanted:
            message = tr('{name} must have exactly one column "{value}". Its header is: {all}.')
            return message.format(value=wanted, **facts)
        if role in unclear:
            return unclear[role].format(**facts)
    return tr("One column of {name} cannot play two roles. It has: {all}.").format(**facts)
