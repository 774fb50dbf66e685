"""rffa:trees"""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from ...core import schema
from ...core.text import tr
from ...core.worker.requests import TreesRequest
from ..common.run import Run
from ..parameters import declare
from ..parameters.declare import Parameter
from ..parameters.saved_plan import destination_parameters, plan_input, plan_parameter
from .base import Group, WorkerAlgorithm


class Trees(WorkerAlgorithm):
    in_group = Group.ANALYSE
    tables: ClassVar = {"OUTPUT": schema.TREES}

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

    def request(self, run: Run) -> TreesRequest:
        return TreesRequest(plan_input(run))
