"""Demand from a file, or from a table that QGIS has read."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import chain
from pathlib import Path

import numpy as np

from ...errors import InputError, Remedy
from ...schema import Role
from ...text import format_list, format_number, join_sentences, log, tr
from ..formats.detect import is_omx, read_grids
from ..formats.guards import check_rows
from ..formats.omx import read_omx
from ..grid import Cell, Grid, texts_of
from ..headers import ChosenColumns, several_parts
from ..layer import DemandFile, DemandLayer
from ..numbers import is_number
from .form import LongForm, TableForm, find_column, find_form, likely_header
from .long import read_long_table
from .matrix import read_matrix
from .rows import DemandRows

# A lost character, UTF-16 read byte by byte, and UTF-8 read as a Western code page.
_GARBLED = re.compile("[\ufffd\x00]|^ÿþ|^ï»¿|Ã[\x80-\x9f\xa1-\xbf]|[ä-é][\x80-\xbf]{2}")
_MADE_UP = re.compile(r"field_\d+")
_UNSPLIT = re.compile(r"([;\t|,]).*\1|^sep=")


def read_demand(source: DemandFile | DemandLayer) -> DemandRows:
    mark = source.decimal_mark
    if isinstance(source, DemandFile):
        return read_demand_file(Path(source.path), source.columns, source.sheet, decimal_mark=mark)
    if (layer := source.layer) is None:
        return _behind_layer(source)
    columns = [layer.cells[name] for name in source.header]
    cells = source.header, columns, layer.feature_ids, source.chosen
    rows = read_demand_layer(layer.name, *cells, decimal_mark=mark)
    if source.text_file and not np.isin(rows.volume, _behind_layer(source).volume).all():
        raise _misread_file(source)
    return rows


def read_demand_file(
    path: Path, columns: str = "", sheet: str = "", *, decimal_mark: str = ""
) -> DemandRows:
    """`columns` is "origin;destination;volume", then perhaps ";price"; empty parts are guessed."""
    return read_demand_path(path, sheet.strip(), ChosenColumns.parse(columns), decimal_mark)


def read_demand_path(
    path: Path, sheet: str, chosen: ChosenColumns, decimal_mark: str
) -> DemandRows:
    if is_omx(path):
        return _announced(read_omx(path, sheet, chosen), path.name)
    grids = read_grids(path, sheet)
    forms = _forms(grids, chosen)
    if len(forms) > 1:
        raise several_parts(list(forms), path.name)
    if not forms:
        advice = tr(
            'Name the columns in "Columns of the demand file", as origin;destination;volume. A '
            "table needs a header row, and a matrix its stations along the top and down the side."
        )
        raise InputError(
            join_sentences([_why_no_table(_largest(grids, path.name), chosen), advice]),
            remedy=Remedy.COLUMNS,
        )
    ((title, form),) = forms.items()
    _report_other_sheets(path.name, [other for other in grids if other != title])
    return _read(grids[title], form, decimal_mark)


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
    return read_demand_grid(grid, ChosenColumns(*chosen), decimal_mark, advice)


def read_demand_grid(
    grid: Grid, chosen: ChosenColumns, decimal_mark: str, advice: str
) -> DemandRows:
    """`advice` is the way out if no table is found."""
    form = find_form(grid, chosen)
    if form is None:
        raise InputError(join_sentences([_why_no_table(grid, chosen), advice]))
    return _read(grid, form, decimal_mark)


def file_header(path: Path, chosen: Sequence[str] = ()) -> list[str]:
    """The header row of the file's first table; nothing for an OMX file, which has none."""
    if is_omx(path):
        return []
    grids = read_grids(path, "")
    for title, form in (
        _forms(grids, ChosenColumns()) or _forms(grids, ChosenColumns(*chosen))
    ).items():
        return texts_of(grids[title].rows[form.header])
    return _likely_names(_largest(grids, path.name))


def _forms(grids: dict[str, Grid], chosen: ChosenColumns) -> dict[str, TableForm]:
    return {title: found for title, grid in grids.items() if (found := find_form(grid, chosen))}


def _read(grid: Grid, form: TableForm, decimal_mark: str) -> DemandRows:
    if isinstance(form, LongForm):
        return _announced(read_long_table(grid, form, decimal_mark), grid.name)
    return _announced(read_matrix(grid, form, decimal_mark), grid.name)


def _announced(rows: DemandRows, name: str) -> DemandRows:
    if not rows.volume.any():
        message = tr(
            "{name} holds no demand: it has no volume above 0. If its volumes are formulas, open "
            "it in a spreadsheet and save it, so that their results are stored."
        )
        raise InputError(message.format(name=name))
    message = tr("{name}: {count} rows with {tonnes} t are read.")
    tonnes = format_number(rows.volume.sum())
    log.info(message.format(name=name, count=format_number(len(rows.volume)), tonnes=tonnes))
    return rows


def _report_other_sheets(name: str, titles: Sequence[str]) -> None:
    if titles:
        message = tr("{name}: no demand table is found in these sheets, which are skipped: {all}.")
        log.warning(message.format(name=name, all=format_list(titles)))


def _largest(grids: dict[str, Grid], name: str) -> Grid:
    return max(grids.values(), key=lambda grid: len(grid.rows), default=Grid(name, [], str))


def _likely_names(grid: Grid) -> list[str]:
    row = likely_header(grid)
    if row is None:
        raise InputError(tr("{name} is empty. Choose another table.").format(name=grid.name))
    return texts_of(grid.rows[row])


def _why_no_table(grid: Grid, chosen: ChosenColumns) -> str:
    header = _likely_names(grid)
    facts = {
        "name": grid.name,
        "all": format_list((f'"{name[:40]}"' for name in header if name), 20),
    }
    unclear: dict[str, str] = {
        Role.ORIGIN: tr("It is not clear which column of {name} holds the origins. It has: {all}."),
        Role.DESTINATION: tr(
            "It is not clear which column of {name} holds the destinations. It has: {all}."
        ),
        Role.VOLUME: tr("It is not clear which column of {name} holds the volumes. It has: {all}."),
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


def layer_grid(
    name: str, header: Sequence[str], columns: Sequence[Sequence[Cell]], feature_ids: Sequence[int]
) -> Grid:
    """The field names are the first row: if QGIS took a title for them, the header is below."""

    def where(row: int) -> str:
        if not row:
            return tr("the field names of {name}").format(name=name)
        return tr("feature {id} of {name}").format(id=feature_ids[row - 1], name=name)

    check_rows(name, len(feature_ids))
    grid = Grid(name, [tuple(header), *zip(*columns)], where)
    _check_split(grid, header)
    _check_overflow(grid, header)
    _check_characters(grid)
    return grid


def _check_split(grid: Grid, header: Sequence[str]) -> None:
    fields = [at for at, name in enumerate(header) if name != "fid"]
    if len(fields) > 2:
        return
    for at, row in enumerate(grid.rows[:20]):
        for cell in row:
            if isinstance(cell, str) and _UNSPLIT.search(cell):
                raise _misread(grid.where(at), cell)


def _check_overflow(grid: Grid, header: Sequence[str]) -> None:
    """QGIS makes up a field for cells beyond the header, as when it splits 1,5 at the comma."""
    named = [name for name in header if not _MADE_UP.fullmatch(name)]
    if len(named) > 2 and _MADE_UP.fullmatch(header[-1]):
        for at, row in enumerate(grid.rows):
            if is_number(row[-1]):
                raise _misread(grid.where(at), " | ".join(texts_of(row)))


def _check_characters(grid: Grid) -> None:
    for cell in dict.fromkeys(chain.from_iterable(grid.rows)):
        if isinstance(cell, str) and _GARBLED.search(cell):
            at = next(at for at, row in enumerate(grid.rows) if cell in row)
            raise _misread(grid.where(at), cell)


def _misread(place: str, text: str) -> InputError:
    message = tr(
        'QGIS has read the layer with the wrong encoding or separator: there is "{value}" in '
        '{place}. Give its file as "Demand file" instead of choosing the layer.'
    )
    return InputError(message.format(place=place, value=text[:60].replace("\0", "")))


def _behind_layer(source: DemandLayer) -> DemandRows:
    """Read a layer's text file itself: QGIS takes 45.920 for 45.92, and any encoding for UTF-8."""
    path = Path(source.text_file)
    header = file_header(path, source.chosen) if any(source.chosen) else []
    same = dict(zip(source.header, header)) if len(header) == len(source.header) else {}
    misnamed = set(source.header) - set(header)
    names = [same.get(name) if name in misnamed else name for name in source.chosen]
    if None in names:
        raise _misread_file(source)
    columns = ";".join(map(str, names)).rstrip(";")
    return read_demand_file(path, columns, decimal_mark=source.decimal_mark)


def _misread_file(source: DemandLayer) -> InputError:
    text = tr("QGIS has misread “{file}”. Give it as “Demand file” (DEMAND_FILE), not as a layer.")
    return InputError(text.format(file=source.text_file))
