"""Signs around a demand table that its volumes are not simply tonnes to be added up."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from ... import units
from ...errors import InputError, Remedy
from ...schema import Role
from ...text import ALL_TONNES, format_list, tr, warn
from ..cells.grid import Cell, Grid, text_of, texts_of
from ..cells.headers import is_other_measure, normalise_header, rival_columns, words_of
from ..cells.units import is_other_unit
from .rows import DemandRows

_TONNES = re.compile("t|tn|(?:metric|net)?ton(?:ne)?s?|tonnen|toneladas?|吨|")
_UNIT_HEADER = re.compile("units?|uom|unite|unidades?|unidad|einheit|masseinheit|(?:计量)?单位")
_VARIANT_HEADER = re.compile(
    "years?|yr|anos?|annee|jahr|scenarios?|cenarios?|escenarios?|szenario|variante?|case|horizon"
    "|年份?|年度|方案|情景"
)
_DATE = re.compile(r"(?:\d\d?[/.-]){0,2}((?:19|20)\d\d)(?:[/.-]\d\d?){0,2}(?:[ T][\d:]+)?")
_MOST_VALUES = 5000  # a column with more holds neither units nor dates


def warn_of_unit(heading: str, name: str) -> None:
    """Point out a header or a note that speaks of thousands of tonnes, say."""
    if is_other_unit(heading):
        message = tr(
            '{name} says "{heading}", but its volumes are read as they stand. If they are not '
            'tonnes, set "Demand factor".'
        )
        warn(message.format(name=name, heading=heading[:100]), ALL_TONNES)


def warn_of_units_around(grid: Grid, table_rows: Iterable[int]) -> None:
    """In the sheet's name, and in its titles, notes and other rows that are not the table's."""
    warn_of_unit(grid.sheet, grid.name)
    others = set(range(len(grid.rows))).difference(table_rows, grid.hidden)
    texts = (" ".join(filter(None, texts_of(grid.rows[row]))) for row in sorted(others))
    warn_of_unit(next(filter(is_other_unit, texts), ""), grid.name)


def check_guessed_volume(column: str, header: Sequence[str], name: str) -> None:
    if rivals := rival_columns(Role.VOLUME, column, header):
        message = tr(
            '{name}: the tonnes are taken from "{column}", but they might be in {others}. Choose '
            "the volume field to be sure."
        )
        warn(message.format(name=name, column=column, others=_quoted(rivals)), ALL_TONNES)
    elif is_other_measure(column) and not units.in_use.get().unit:
        message = tr(
            '{name}: "{column}" is read as tonnes. If it counts something else, set "Demand '
            'factor", or give capacities in the same unit.'
        )
        warn(message.format(name=name, column=column), ALL_TONNES)


def check_other_columns(rows: DemandRows, name: str) -> None:
    for column, cells in rows.others.items():
        distinct = set(cells)
        values = sorted({*texts_of(list(distinct))} - {""}) if len(distinct) < _MOST_VALUES else []
        if not any(distinct):
            warn_of_unit(column, name)  # a remark beside the header
        elif _holds_units(column, values):
            _check_units(column, values, name)
        elif variants := _variants(column, values, cells, rows):
            message = tr(
                '{name}: "{column}" has {count} values ({values}), and their tonnes are added up. '
                'To use only one, set "Demand filter".'
            )
            facts = {"count": len(variants), "values": format_list(variants)}
            warn(message.format(name=name, column=column, **facts), ALL_TONNES)


def _holds_units(column: str, values: Sequence[str]) -> bool:
    def is_unit(value: str) -> bool:
        return len(value) < 20 and (_is_tonnes(value) or is_other_unit(value))

    words = words_of(column)
    if any(map(_UNIT_HEADER.fullmatch, words)):  # unless it is a price per unit, say
        return any(is_unit(v) or is_other_measure(v) for v in values if not v[-1].isdigit())
    # MT is also a state and a country.
    units = [value for value in values if is_unit(value) and not value[-1].isdigit()]
    return units == values and not set(values) <= {"MT", "TN", "T"}


def _is_tonnes(text: str) -> bool:
    return _TONNES.fullmatch(normalise_header(re.split("/| per ", text)[0])) is not None


def _check_units(column: str, values: Sequence[str], name: str) -> None:
    if len({"t" if _is_tonnes(value) else normalise_header(value) for value in values}) > 1:
        message = tr(
            '{name} mixes units in "{column}": {values}. Convert the volumes to one unit, or keep '
            'the rows of one with "Demand filter".'
        )
        text = message.format(name=name, column=column, values=_quoted(values))
        raise InputError(text, remedy=Remedy.DEMAND_FILTER)
    if not _is_tonnes(values[0]):
        message = tr(
            '{name} gives the unit "{unit}" in "{column}", but its volumes are read as they '
            'stand. If they are not tonnes, set "Demand factor".'
        )
        warn(message.format(name=name, unit=values[0], column=column), ALL_TONNES)


def _variants(
    column: str, values: Sequence[str], cells: Sequence[Cell], rows: DemandRows
) -> Sequence[str]:
    """The years or scenarios in a column, if it has several. The months of one year are one."""
    dates = [_DATE.fullmatch(value) for value in values]
    is_named = any(map(_VARIANT_HEADER.fullmatch, words_of(column)))
    if not all(dates):
        return values if is_named and len(values) > 1 else []
    years = sorted({date[1] for date in dates if date})
    # Numbers may look like years by chance, but then the same pairs do not come again.
    repeats = len(years) > 1 and len({*zip(rows.origin, rows.destination)}) < len(cells)
    return years if len(years) > 1 and (is_named or repeats) else []


def _quoted(texts: Iterable[Cell]) -> str:
    return format_list(f'"{text_of(text)}"' for text in texts)
