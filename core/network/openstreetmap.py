"""Lines from OpenStreetMap that are tagged as something other than a working main-line railway."""

from __future__ import annotations

import re
from collections import Counter

from ..arrays import Ints
from ..io.grid import text_of
from ..io.headers import RAILWAY_TAGS
from ..io.layer import Layer
from ..text import format_list, format_number, log, tr

_FOR_FREIGHT = {"rail", "narrow_gauge"}
_NOT_FOR_FREIGHT = {
    *("abandoned", "disused", "razed", "dismantled", "demolished", "removed", "historic"),
    *("construction", "proposed", "planned", "preserved", "platform", "platform_edge", "station"),
    *("tram", "subway", "light_rail", "monorail", "funicular", "miniature", "miniature_railway"),
    *("rack", "drag_lift", "chair_lift", "cable_car", "gondola", "goods", "other_lift"),
}
_IN_OTHER_TAGS = re.compile(r'"railway"=>"([^"]*)"')


def other_railways(lines: Layer, rows: Ints) -> tuple[str, dict[int, str]]:
    """The field that holds the tag, and the tag of each of these lines that carries no freight."""
    for name, cells in lines.fields.items():
        if name.casefold() not in RAILWAY_TAGS:
            continue
        tags = {row: _tag(name, text_of(cells[row])) for row in set(rows.tolist())}
        if set(tags.values()) & (_FOR_FREIGHT | _NOT_FOR_FREIGHT):  # or it names the companies
            # An unfiltered extract holds roads and rivers too, which have no such tag.
            unfit = _NOT_FOR_FREIGHT | ({""} if "osm_id" in lines.fields else set())
            return name, {row: tag for row, tag in sorted(tags.items()) if tag in unfit}
    return "", {}


def warn_of_other_railways(lines: Layer, open_rows: Ints) -> None:
    field, tags = other_railways(lines, open_rows)
    if not tags:
        return
    text = tr(
        "Freight is routed over lines that by their field “{field}” carry none: {values}. Filter"
        " “{layer}” with: {condition}"
    )
    counts = Counter(tags.values()).most_common()
    values = format_list(f"{tag or 'NULL'} ({format_number(count)})" for tag, count in counts)
    condition = f"""\"{field}" IN ('rail', 'narrow_gauge')"""
    if field.casefold() == "other_tags":
        kinds = "rail", "narrow_gauge"
        condition = " OR ".join(f"""\"{field}" LIKE '%"railway"=>"{k}"%\'""" for k in kinds)
    log.warning(text.format(field=field, values=values, layer=lines.name, condition=condition))


def _tag(field: str, text: str) -> str:
    if field.casefold() != "other_tags":
        return text.lower()
    return found[1] if (found := _IN_OTHER_TAGS.search(text)) else ""
