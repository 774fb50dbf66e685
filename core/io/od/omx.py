"""Open Matrix files: HDF5 with matrices under /data and their zones' ids under /lookup."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ...arrays import Array, Flags, Floats, Ints
from ...errors import InputError, Remedy
from ...schema import Role
from ...text import format_list, log, tr
from ..cells.grid import Cell, trimmed
from ..cells.headers import ChosenColumns, find_part, guess_column, positions_of, several_parts
from ..formats import guards
from ..formats.encoding import guess_encoding
from ..formats.guards import reading_as
from .rows import DemandRows, matrix_rows

_BLOCK_CELLS = 2**22


def read_omx(path: Path, wanted: str, chosen: ChosenColumns) -> DemandRows:
    """The matrix that is wanted. The chosen origin and destination name its lookups."""
    with reading_as(path.name, "OMX"):
        import h5py

        with h5py.File(path, "r") as file:
            matrices, lookups = _datasets(file, "data", 2), _datasets(file, "lookup", 1)
            title = _pick_matrix(list(matrices), wanted, path.name)
            name = tr("{file} (matrix {matrix})").format(file=path.name, matrix=title)
            height, width = matrices[title].shape
            guards.check_extent(name, height, width, guards.MAX_MATRIX_CELLS)
            guards.check_rows(name, max(height, width))
            origins = _zones(lookups, height, Role.ORIGIN, chosen, name)
            ends = _zones(lookups, width, Role.DESTINATION, chosen, name)
            cells, volume = _filled_cells(matrices[title], name)
    log.info(tr("{name}: rows are origins and columns are destinations.").format(name=name))
    return matrix_rows(origins, ends, cells, volume, lambda _: name)


def _datasets(file: Any, group_name: str, dimensions: int) -> dict[str, Any]:
    """A group's arrays. Those that draw on other files are no part of OMX, and are not opened."""
    import h5py

    def members(group: Any) -> dict[bytes, Any]:
        # By their bytes, as h5py's own look-ups fail on a name that is not UTF-8.
        own = (key for key in group.id if group.id.links.get_info(key).type == h5py.h5l.TYPE_HARD)
        return {key: group[key] for key in own}

    group = members(file["/"]).get(group_name.encode())
    found = members(group) if isinstance(group, h5py.Group) else {}
    return {
        name: item
        for name, item in zip(_decoded(list(found), Path(file.filename).name), found.values())
        if isinstance(item, h5py.Dataset)
        and item.ndim == dimensions
        and not (item.external or item.is_virtual)
    }


def _pick_matrix(names: Sequence[str], wanted: str, file_name: str) -> str:
    if not names:
        message = tr("{name} is an HDF5 file with no OMX matrix. Export it as OMX or CSV.")
        raise InputError(message.format(name=file_name))
    if wanted:
        return find_part(wanted, names, file_name)
    if len(names) > 1:
        raise several_parts(names, file_name)
    return names[0]


def _zones(
    lookups: dict[str, Any], count: int, role: Role, chosen: ChosenColumns, name: str
) -> list[Cell]:
    """One lookup that is named serves both axes, unless it says that it is for the rows alone."""
    is_borrowed = role == Role.DESTINATION and not chosen.destination
    wanted = chosen.origin if is_borrowed else getattr(chosen, role)
    if not lookups:
        message = tr("{name} has no lookup of zones, so they are numbered from 1 to {count}.")
        log.warning(message.format(name=name, count=count))
        return list(range(1, count + 1))
    fitting = [title for title, lookup in lookups.items() if len(lookup) == count]
    if is_borrowed or not wanted:
        fitting = [title for title in fitting if _labels_axis(lookups[title], role)]
    if is_borrowed and not positions_of(wanted, fitting):
        wanted = ""
    title = _pick_lookup(fitting, role, wanted)
    if title is None:
        message = tr(
            "It is not clear which lookup holds the {count} stations of {name}. Name one of that "
            'length in "Columns of the demand file"; the file has: {all}.'
        )
        raise InputError(
            message.format(count=count, name=name, all=format_list(lookups)), remedy=Remedy.COLUMNS
        )
    log.info(tr("{name}: stations come from the lookup {lookup}.").format(name=name, lookup=title))
    return list(map(trimmed, _decoded(lookups[title][:].tolist(), name)))


def _decoded(values: list[Any], name: str) -> list[Any]:
    """With bytes as text. Programs write their own code page, whatever HDF5 is told."""
    texts = [value for value in values if isinstance(value, bytes)]
    encoding = guess_encoding(b"\n".join(texts), name)
    return [
        each.decode(encoding, "replace") if isinstance(each, bytes) else each for each in values
    ]


def _labels_axis(lookup: Any, role: Role) -> bool:
    """OMX's DIM is 0 for a lookup of the rows and 1 for one of the columns; absent for both."""
    axis = "0" if role == Role.ORIGIN else "1"
    dims = (lookup.attrs[key] for key in lookup.attrs if key.upper() == "DIM")
    return all(str(int(np.ravel(dim)[0])) == axis for dim in dims)


def _pick_lookup(titles: Sequence[str], role: str, wanted: str) -> str | None:
    if wanted:
        titles = [titles[at] for at in positions_of(wanted, titles)]
    if len(titles) == 1:
        return titles[0]
    return guess_column(role, titles) or guess_column(Role.STATION_ID, titles)


def _filled_cells(matrix: Any, name: str) -> tuple[Ints, Floats]:
    """The flat positions and the values of the cells that are not 0."""
    height, width = matrix.shape
    step = _BLOCK_CELLS // max(width, 1) + 1
    cells, values = [np.empty(0, np.int64)], [np.empty(0)]
    for top in range(0, height, step):
        block = matrix[top : top + step].astype(np.float64, casting="same_kind").ravel()
        filled = np.flatnonzero(block)
        cells.append(filled + top * width)
        values.append(block[filled])
        guards.check_rows(name, sum(map(len, cells)))
    volume = np.concatenate(values)
    for key in (key for key in matrix.attrs if key.upper() == "NA"):
        volume[_is_no_data(volume, matrix.dtype, np.asarray(matrix.attrs[key]))] = np.nan
    return np.concatenate(cells), volume


def _is_no_data(volume: Floats, stored_as: Any, marks: Array) -> Flags:
    """Compared in the lower precision of the two: 99999.9 is 99999.8984375 in 32 bits."""
    floats = [kind for kind in (stored_as, marks.dtype) if kind.kind == "f"]
    kind = min(floats, key=lambda each: each.itemsize, default=np.dtype(np.float64))
    try:
        with np.errstate(over="ignore"):
            return np.isin(volume.astype(kind), marks.astype(np.float64).astype(kind))
    except (TypeError, ValueError):  # a text such as "NA", which no cell can equal
        return np.zeros(len(volume), bool)
