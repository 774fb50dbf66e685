"""What OpenStreetMap's tags say of the lines: which carry no freight, and which gauge each has.

A tag is a column of its own, or is packed with others into ``other_tags``, as GDAL reads a
``.pbf``. Geofabrik's shapefiles have only ``railway``, which they call ``fclass``.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from dataclasses import replace
from typing import NamedTuple

from ...arrays import Ints, Texts
from ...io.cells.grid import text_of
from ...io.cells.headers import normalise_header, suggests_gauge
from ...io.cells.input_table import InputTable
from ...model.problem import Network
from ...schema import Role
from ...text import format_list, format_number, join_list, log, tr

_FOR_FREIGHT = "rail", "narrow_gauge"
_NOT_FOR_FREIGHT = {
    *("abandoned", "disused", "razed", "dismantled", "demolished", "removed", "historic"),
    *("construction", "proposed", "planned", "preserved", "platform", "platform_edge", "station"),
    *("tram", "subway", "light_rail", "monorail", "funicular", "miniature", "miniature_railway"),
    *("rack", "drag_lift", "chair_lift", "cable_car", "gondola", "goods", "other_lift"),
}
_MODE = "railway:traffic_mode"
# Tags of a working railway that carries no freight; and the modes in which a fast line does.
_PASSENGER_TAGS = {
    "usage": "tourism",
    "railway:preserved": "yes",
    _MODE: "passenger",
    "highspeed": "yes",
}
_FREIGHT_MODES = "mixed", "freight"
_PACKED_FIELDS = "other_tags", "all_tags"
_SHAPEFILE_NAME = 10  # characters, to which it cuts a field's name


class _Tag(NamedTuple):
    """One key, and the field that holds it."""

    key: str
    field: str
    values: list[str]  # by line; empty where it has none

    @property
    def is_packed(self) -> bool:
        return self.field.casefold() in _PACKED_FIELDS

    def is_one_of(self, *values: str) -> str:
        """As a layer's filter, in the SQL that all data sources share."""
        if self.is_packed:
            either = (f"""\"{self.field}" LIKE '%"{self.key}"=>"{each}"%\'""" for each in values)
            return f"({' OR '.join(either)})"
        return f'"{self.field}" IN ({", ".join(map(repr, values))})'

    def is_not(self, value: str) -> str:
        """Likewise, but NULL for a NULL field."""
        if self.is_packed:
            return f"""\"{self.field}" NOT LIKE '%"{self.key}"=>"{value}"%\'"""
        return f"\"{self.field}\" <> '{value}'"


def _tags(lines: InputTable, key: str) -> list[_Tag]:
    """In each field that has a value for this key."""
    names = key, key[:_SHAPEFILE_NAME], "fclass" if key == "railway" else key
    packed, found = re.compile(f'"{key}"=>"([^"]*)"'), []
    for field, cells in lines.fields.items():
        if field.casefold() in _PACKED_FIELDS:
            matches = (packed.search(text_of(cell)) for cell in cells)
            found.append(_Tag(key, field, [match[1] if match else "" for match in matches]))
        elif normalise_header(field) in map(normalise_header, names):
            found.append(_Tag(key, field, [text_of(cell).lower() for cell in cells]))
    return [tag for tag in found if any(tag.values)]


def _railway_tag(lines: InputTable) -> _Tag | None:
    """A field called “railway” may also name the companies."""
    known = {*_FOR_FREIGHT, *_NOT_FOR_FREIGHT}
    return next((tag for tag in _tags(lines, "railway") if known & {*tag.values}), None)


def other_railways(lines: InputTable, rows: Ints) -> dict[int, tuple[str, str]]:
    """For each of these lines that carries no freight: the field that says so, and its tag."""
    found: dict[int, tuple[str, str]] = {}
    chosen, modes = set(rows.tolist()), _tags(lines, _MODE)
    for key, value in _PASSENGER_TAGS.items():
        for tag in _tags(lines, key):
            for row in (row for row in chosen if tag.values[row] == value):
                if key != "highspeed" or all(m.values[row] not in _FREIGHT_MODES for m in modes):
                    found.setdefault(row, (tag.field, f"{key}={value}"))
    if railway := _railway_tag(lines):
        # An unfiltered extract holds roads and rivers too, which have no such tag.
        unfit = _NOT_FOR_FREIGHT | ({""} if "osm_id" in lines.fields else set())
        for row in (row for row in chosen if railway.values[row] in unfit):
            found[row] = railway.field, railway.values[row] or "NULL"
    return dict(sorted(found.items()))


def warn_of_other_railways(lines: InputTable, open_rows: Ints) -> None:
    railway = _railway_tag(lines)
    if railway and railway.field.casefold() == "fclass" and not _tags(lines, "usage"):
        text = tr(
            "“{field}” does not tell heritage, tourist and passenger-only lines from others, so"
            " freight may use them. An extract as .osm.pbf has the tags that do."
        )
        log.info(text.format(field=railway.field))
    if not (found := other_railways(lines, open_rows).values()):
        return
    text = tr(
        "Freight is routed over lines that by their field “{field}” carry none: {values}. Filter"
        " “{layer}” with: {condition}"
    )
    counts = Counter(tag for _, tag in found).most_common()
    values = format_list((f"{tag} ({format_number(count)})" for tag, count in counts), 20)
    fields, condition = join_list(dict.fromkeys(field for field, _ in found)), _filter(lines)
    log.warning(text.format(field=fields, values=values, layer=lines.name, condition=condition))


def _filter(lines: InputTable) -> str:
    """It keeps the freight lines. It replaces the layer's filter, so it has every rule."""
    rules = defaultdict(list)  # by field
    packed = [name for name in lines.fields if name.casefold() in _PACKED_FIELDS]
    tags = {  # the present filter may hide the only lines that have a key
        key: _tags(lines, key) or [_Tag(key, name, []) for name in packed]
        for key in _PASSENGER_TAGS
    }
    carries_freight = [mode.is_one_of(*_FREIGHT_MODES) for mode in tags[_MODE]]
    for key, value in _PASSENGER_TAGS.items():
        for tag in tags[key]:
            either = [tag.is_not(value), *(carries_freight if key == "highspeed" else ())]
            rules[tag.field].append(f"({' OR '.join(either)})" if either[1:] else either[0])
    parts = [f'("{field}" IS NULL OR ({" AND ".join(own)}))' for field, own in rules.items()]
    railway = _railway_tag(lines)
    return " AND ".join([railway.is_one_of(*_FOR_FREIGHT), *parts] if railway else parts)


def _gauges(lines: InputTable) -> _Tag | None:
    """From ``other_tags``, or else only whether each line is ``rail`` or ``narrow_gauge``.

    A line with no gauge gets the commonest of its kind, as mappers often leave it off sidings.
    """
    railway = _railway_tag(lines)
    kinds = [each if each in _FOR_FREIGHT else "" for each in railway.values] if railway else []
    gauge = next((tag for tag in _tags(lines, "gauge") if tag.is_packed), None)
    if gauge is None or railway is None:
        return gauge or (railway and railway._replace(values=kinds))
    pairs = list(zip(kinds, gauge.values))
    counts = Counter(pair for pair in pairs if all(pair)).most_common()
    usual = dict(pair for pair, _ in reversed(counts))
    return gauge._replace(values=[own or usual.get(kind, kind) for kind, own in pairs])


def with_gauges_unpacked(lines: InputTable) -> InputTable:
    """If the system field is ``other_tags``, the systems are the gauges in it."""
    if lines.field_names.get(Role.SYSTEM, "").casefold() not in _PACKED_FIELDS:
        return lines
    gauges = _gauges(lines)
    return replace(lines, cells={**lines.cells, Role.SYSTEM: gauges.values if gauges else []})


def warn_of_gauge_breaks(lines: InputTable, network: Network, rows: Ints, systems: Texts) -> None:
    """Of nodes where lines of two gauges meet and no system keeps them apart.

    Args:
        rows: By arc, its line.
        systems: By line.
    """
    gauges, chosen = _gauges(lines), lines.field_names.get(Role.SYSTEM, "")
    if gauges is None or gauges.field == chosen or len({*gauges.values} - {""}) < 2:
        return
    if not chosen and any(_has_several(lines, name) for name in lines.fields):
        return  # that field is the better choice, and ``hints`` points it out
    met: dict[int, set[tuple[str, str]]] = defaultdict(set)
    for row, *ends in zip(rows.tolist(), network.tail.tolist(), network.head.tolist()):
        for node in ends if gauges.values[row] else ():
            met[node].add((gauges.values[row], systems[row]))
    by_gauge = suggests_gauge(chosen)  # then lines of one system are of one gauge, whatever kind
    passed = {
        gauge
        for own in met.values()
        for gauge, system in own
        for other, theirs in own
        if gauge != other and (not (system and theirs) or (system == theirs and not by_gauge))
    }
    if passed:
        text = tr(
            "“{field}” has several gauges ({values}), but freight passes freely between them. To"
            " keep them apart, choose it as “System field” (SYSTEM_FIELD={field})."
        )
        log.warning(text.format(field=gauges.field, values=format_list(sorted(passed))))


def _has_several(lines: InputTable, field: str) -> bool:
    return suggests_gauge(field) and len({*map(text_of, lines.fields[field])} - {""}) > 1
