"""The map tool's worker, which keeps a plan loaded until QGIS ends it."""

from __future__ import annotations

from typing import Any, NoReturn

from ...analysis.explore import Explorer
from ...text import tr
from ..channel import Sender
from ..plans import plan_from
from ..requests import Click, ExploreRequest
from ..server import answer


@answer.register
def answer_clicks(request: ExploreRequest, sender: Sender) -> NoReturn:
    explorer = Explorer(plan_from(request.plan))
    sender.send("result", explorer.crs)
    while True:
        sender.send("result", _answer(explorer, sender.next_content(), sender))


def _answer(explorer: Explorer, click: Click, sender: Sender) -> dict[str, Any] | None:
    place = click.x, click.y, click.reach
    found = None if click.bands_only else explorer.station_at(*place)
    found = found or explorer.band_at(*place, click.widest_band)
    if found is None:
        return None
    sender.send_table("OUTPUT", found.arcs)
    words = {name: value for name, value in found._asdict().items() if name != "arcs"}
    return {**words, "unit": tr("Tonnes")}
