"""rffa:gravitydemand"""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from ...core import schema
from ...core.errors import InputError
from ...core.model.settings import GravitySettings
from ...core.schema import TOTAL_ROLES, Role
from ...core.text import tr
from ...core.worker.requests import GravityDemandRequest
from ..common import compat
from ..common.run import Run
from ..parameters import declare
from ..parameters.declare import Parameter, basic
from ..parameters.network import network_input, network_parameters
from .base import Group, WorkerAlgorithm


class GravityDemand(WorkerAlgorithm):
    in_group = Group.PREPARE
    tables: ClassVar = {"OUTPUT": schema.DEMAND}

    def displayName(self) -> str:
        return tr("Estimate demand from station totals")

    def shortHelpString(self) -> str:
        return tr(
            "Makes a demand table for “Assign rail freight” when you know what each station sends"
            " and receives, but not between which stations.\n"
            "It is a doubly constrained gravity model: the tonnes between two stations fall with"
            " their distance by rail, and every station's totals are met. Give the average haul if"
            " you know it, and the decay is found to match."
        )

    def declared(self) -> Iterator[Parameter]:
        yield from network_parameters(railway=False)
        sent, received = tr("Tonnes that a station sends."), tr("Tonnes that a station receives.")
        yield basic(
            declare.field(Role.PRODUCTION.parameter, tr("Production field"), sent, "STATIONS")
        )
        yield basic(
            declare.field(Role.ATTRACTION.parameter, tr("Attraction field"), received, "STATIONS")
        )
        kind = tr("Give a station a row for each commodity. Each is then balanced by itself.")
        yield basic(
            declare.field(Role.COMMODITY.parameter, tr("Commodity field"), kind, "STATIONS")
        )
        haul = tr("Tonne-km divided by tonnes. If it is given, the decay is found to match it.")
        yield basic(declare.number("TARGET_KM", tr("Average haul to match (km)"), haul))
        decay = tr("How fast tonnes fall with distance: near 0.002 a km, or near 1 as a power.")
        yield basic(declare.number("DECAY", tr("Decay"), decay))
        yield from declare.under(tr("Model"), _model_parameters())
        table = tr("A row for each pair: origin_id, dest_id, volume and any commodity.")
        yield declare.layer_output("OUTPUT", tr("Demand"), table, compat.ANY_TABLE, optional=False)

    def numbers(self) -> dict[str, str]:
        return {"VOLUME": tr("Tonnes"), "AVERAGE_KM": tr("Average haul (km)"), "DECAY": tr("Decay")}

    def request(self, run: Run) -> GravityDemandRequest:
        if run.number("TARGET_KM") and run.number("DECAY") is not None:
            text = tr("Give either {one} or {other}.")
            raise InputError(text.format(one=run.label("TARGET_KM"), other=run.label("DECAY")))
        settings = GravitySettings(
            target_km=run.number("TARGET_KM"),
            decay=run.number("DECAY"),
            power=run.choice("DECAY_FUNCTION") == 1,
            min_volume=run.number_or_default("MIN_VOLUME"),
        )
        return GravityDemandRequest(network_input(run, *TOTAL_ROLES, Role.COMMODITY), settings)


def _model_parameters() -> Iterator[Parameter]:
    yield declare.choice(
        "DECAY_FUNCTION",
        tr("Form of the decay"),
        tr("A power keeps more freight on long hauls."),
        [tr("Exponential: exp(−decay × km)"), tr("Power: km ^ −decay")],
    )
    least = tr(
        "Smaller pairs are dropped, and their tonnes go to others. It keeps the table short."
    )
    yield declare.number("MIN_VOLUME", tr("Least tonnes of a pair"), least, 0.0)
