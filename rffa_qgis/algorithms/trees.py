"""rffa:trees"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, ClassVar

from ...core.text import tr
from ..parameters import declare
from ..parameters.declare import Parameter
from ..parameters.saved_plan import destination_parameters, plan_parameter, plan_request
from ..run import Run
from ..styles import StyleKind
from .base import Group, WorkerAlgorithm


class Trees(WorkerAlgorithm):
    in_group = Group.ANALYSE
    styles: ClassVar = {"OUTPUT": StyleKind.TREES}

    def displayName(self) -> str:
        return tr("Destination trees")

    def shortHelpString(self) -> str:
        return tr(
            "Shows how freight reaches some destinations: for each, the tree of its routes, with"
            " the tonnes on every arc. It reads a saved plan, and solves nothing anew.\n"
            "Name the destinations, or give a region. With neither you get every tree, which on a"
            " national network is millions of features."
        )

    def declared(self) -> Iterator[Parameter]:
        yield plan_parameter()
        yield from destination_parameters()
        trees = tr("A feature for each destination and each arc that carries freight to it.")
        yield declare.layer_output("OUTPUT", tr("Destination trees"), trees, optional=False)

    def request(self, run: Run) -> dict[str, Any]:
        return plan_request(run)
