"""The demand's commodities, with their trains, their empties and the lines barred to them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..errors import InputError, Remedy
from ..io.cells.grid import text_of
from ..io.cells.headers import suits, words_of
from ..io.cells.input_table import InputTable
from ..io.cells.numbers import field_numbers, is_number
from ..io.cells.spellings import TextIndex, as_text, first_spellings, spelling_key
from ..io.od.rows import DemandRows
from ..model.railway import Commodities
from ..model.settings import DemandSettings
from ..network.build import NetworkBuild
from ..schema import Role
from ..text import ALL_TONNES, format_list, format_number, join_sentences, log, tr, warn

_UNKNOWN = -1
_MANY = 500  # commodities: a column with more values more likely numbers the shipments


@dataclass(frozen=True, eq=False)
class CommodityInput:
    table: InputTable | None = None
    barred: Mapping[str, Sequence[bool]] = field(default_factory=dict)  # by name, a flag a line


def barring_rules(table: InputTable) -> Iterator[tuple[int, str, str]]:
    """The row, the commodity and the expression, for those that have one."""
    for row, (name, cell) in enumerate(zip(table.cells[Role.COMMODITY], table.column(Role.BARRED))):
        if rule := text_of(cell):
            yield row, as_text(name), rule


def read_commodities(
    built: NetworkBuild, rows: DemandRows, settings: DemandSettings, given: CommodityInput
) -> tuple[Commodities | None, Ints]:
    """Those that have tonnes, and each row's number among them. None if they add nothing."""
    if settings.train_load == 0:
        raise InputError(tr("“Train load” is 0. Give the tonnes in a loaded train, or clear it."))
    number: Ints
    is_for_all = given.table is not None and _names_in(given.table) == [""]
    if rows.commodity is None and not is_for_all:
        _point_out_column(rows, settings, is_needed=given.table is not None or bool(given.barred))
        names, number = [""], np.zeros(len(rows.volume), np.int64)
    elif given.table is None:
        names, number = _named_by_demand(rows)
    else:
        names = _listed_names(given.table, may_be_blank="" in _texts(rows))
        number = _found_in_table(rows, names, given.table)
    table = given.table or InputTable("", range(len(names)))
    used = np.unique(number[rows.volume > 0])
    figures, barred = _figures(table, names, settings), _barred_arcs(built, names, given.barred)
    columns = np.array(names), *figures, barred, np.array(_groups(table))
    commodities = Commodities(*(column[used] for column in columns))
    _report(commodities)
    adds_something = commodities.are_named or commodities.in_trains or commodities.empty.any()
    return commodities if adds_something else None, np.searchsorted(used, number)


def _point_out_column(rows: DemandRows, settings: DemandSettings, is_needed: bool) -> None:
    likely = [
        name
        for name, cells in rows.others.items()
        if suits(Role.COMMODITY, name)
        or (any(suits(Role.COMMODITY, word) for word in words_of(name)) and not is_number(cells[0]))
    ]
    text = tr(
        "“{column}” looks like the commodity. To route each apart, choose it as “Commodity field”."
    )
    hint = text.format(column=likely[0]) if likely else ""
    if is_needed:
        cause = tr("Commodities are described, but the demand has no “Commodity field”.")
        way_out = hint or tr("Choose one, or do without the commodities.")
        raise InputError(join_sentences([cause, way_out]), remedy=Remedy.COMMODITY)
    count = len(set(rows.others[likely[0]])) if likely else 0
    if count > 1 and settings.train_load:
        text = tr(
            "Its {count} commodities now all run in trains of {tonnes} t. Ore trains may carry five"
            " times what others do, so give each its own train_t in a table of “Commodities”."
        )
        gain = text.format(count=format_number(count), tonnes=format_number(settings.train_load))
        warn(join_sentences([hint, gain]), ALL_TONNES, tr("Give each commodity its train load"))
    elif count > 1:
        log.info(hint)


def _texts(rows: DemandRows) -> list[str]:
    cells = rows.commodity or [None] * len(rows.volume)
    text = {cell: as_text(cell) for cell in set(cells)}
    return [text[cell] for cell in cells]


def _named_by_demand(rows: DemandRows) -> tuple[list[str], Ints]:
    texts = _texts(rows)
    spelling = first_spellings(texts, tr("Commodity field"))
    names = list(dict.fromkeys(spelling.values()))
    position = {name: at for at, name in enumerate(names)}
    number = np.array([position[spelling[text]] for text in texts], np.int64)
    if (blank := (number == position.get("", _UNKNOWN)) & (rows.volume > 0)).any():
        text = tr("Rows with no commodity are routed as one more: {count}, the first in {place}.")
        place = rows.where(int(blank.argmax()))
        log.warning(text.format(count=format_number(blank.sum()), place=place))
    return names, number


def _names_in(table: InputTable) -> list[str]:
    return [as_text(cell) for cell in table.cells[Role.COMMODITY]]


def _listed_names(table: InputTable, may_be_blank: bool) -> list[str]:
    """A row with no name is for the freight that has none."""
    names = _names_in(table)
    first: dict[str, int] = {}
    for row, name in enumerate(names):
        if not (name or may_be_blank):
            text = tr("There is no commodity in {place}. Name it, or delete the row.")
            raise InputError(text.format(place=table.where(row)))
        if (earlier := first.setdefault(spelling_key(name), row)) != row:
            text = tr("“{name}” is listed twice: in {first} and in {place}. Keep one of them.")
            raise InputError(
                text.format(name=name, first=table.where(earlier), place=table.where(row))
            )
    return names


def _groups(table: InputTable) -> list[str]:
    texts = [as_text(cell) for cell in table.column(Role.GROUP)]
    spelling = first_spellings(texts, Role.GROUP.value)
    return [spelling[text] for text in texts]


def _found_in_table(rows: DemandRows, names: list[str], table: InputTable) -> Ints:
    texts, index = _texts(rows), TextIndex(names)
    found = {text: index.exactly(text) or index.loosely(text) for text in set(texts)}
    found[""] = [row for row, name in enumerate(names) if not name]
    number = np.array([found[t][0] if len(found[t]) == 1 else _UNKNOWN for t in texts], np.int64)
    if not len(wrong := np.flatnonzero((number == _UNKNOWN) & (rows.volume > 0))):
        return number
    unknown = dict.fromkeys(texts[row] for row in wrong.tolist())
    blank = tr("There is no commodity in {place}. Give it one of those in “{layer}”: {listed}.")
    text = tr(
        "Unknown commodities in the demand ({count}): {names}; first in {place}. Correct them, or"
        " add them to “{layer}”, which lists: {listed}."
    )
    raise InputError(
        (text if texts[wrong[0]] else blank).format(
            count=format_number(len(unknown)),
            names=format_list(f"“{name}”" for name in unknown),
            place=rows.where(int(wrong[0])),
            layer=table.name,
            listed=format_list(names, 20),
        )
    )


def _figures(table: InputTable, names: list[str], settings: DemandSettings) -> list[Floats]:
    """The train loads, the shares of empties and the two cost factors."""

    def column(role: Role, usual: Floats | float) -> Floats:
        given = field_numbers(table, role)
        return np.where(np.isnan(given), usual, given)

    train = column(Role.TRAIN_LOAD, settings.train_load or np.nan)
    _check_train_loads(table, names, train)
    factor = column(Role.COST_FACTOR, 1)
    empty = column(Role.EMPTY_RETURN, settings.empty_return)
    return [train, empty, factor, column(Role.EMPTY_COST, factor / 2)]


def _check_train_loads(table: InputTable, names: list[str], train: Floats) -> None:
    zero = tr("The train load of “{name}” is 0 in {place}. Give the tonnes in a loaded train.")
    missing = tr(
        "“{name}” has no train load in {place}, but others have, so capacities are in trains. Fill"
        " in its train_t, or set “Train load”."
    )
    for text, wrong in ((zero, train == 0), (missing, np.isnan(train) & (train > 0).any())):
        for row in np.flatnonzero(wrong)[:1]:
            raise InputError(text.format(name=names[row], place=table.where(row)))


def _barred_arcs(
    built: NetworkBuild, names: list[str], lines: Mapping[str, Sequence[bool]]
) -> Flags:
    barred = np.zeros((len(names), built.network.arc_count if lines else 0), bool)
    index = TextIndex(names)
    for name, flags in lines.items():
        if len(found := index.exactly(name) or index.loosely(name)) != 1:
            text = tr("Lines are barred to “{name}”, which is not among the commodities: {listed}.")
            raise InputError(text.format(name=name, listed=format_list(names, 20)))
        built.barred_lines[names[found[0]]] = by_line = np.array(flags, bool)
        barred[found[0]] = by_line[built.arcs.row]
        if not any(flags):
            log.warning(tr("What is barred to “{name}” matches no line.").format(name=name))
    return barred


def _report(commodities: Commodities) -> None:
    names = commodities.name
    if commodities.are_named:
        text = tr("Commodities ({count}): {names}.")
        log.info(text.format(count=format_number(len(names)), names=format_list(names)))
    if len(names) > _MANY:
        text = tr(
            "Each of the {count} commodities is routed apart, which takes time and memory. Check"
            " “Commodity field”, or group them."
        )
        log.warning(text.format(count=format_number(len(names))))
    if (most := commodities.empty.max()) > 1:
        text = tr("Up to {count} empty trains return for each loaded one. For 80%, write 0.8.")
        log.warning(text.format(count=format_number(most)))
