"""Requests arrive as they were sent."""

import io
from importlib import import_module

import pytest

from rffa.core import Method, Options, PaperSettings
from rffa.core.io.cells.input_table import DemandFile, Expression, InputTable, QgisLayer
from rffa.core.model.settings import DemandSettings, NetworkSettings
from rffa.core.schema import Role
from rffa.core.worker.channel import Sender, receive
from rffa.core.worker.requests import AssignRequest, DemandInput, NetworkInput, Request
from rffa.core.worker.server import answer


def test_a_request_keeps_its_types_on_the_way():
    cells = {Role.CAPACITY: [1.5, None], "type": ["Layer", "bytes"]}
    lines = InputTable("线路", [4, 7], {Role.CAPACITY: "cap"}, cells, [b"\0\xff", b""])
    demand = DemandInput(
        DemandFile("od.csv", [""], "", ","), None, DemandSettings(factor=2, area_columns=[])
    )
    options = Options(Method.PAPER, paper=PaperSettings(statistical_steps=3))
    network = NetworkInput(
        QgisLayer(lines, [], {}, {}), Expression("a", "b", "c"), None, NetworkSettings(tolerance=5)
    )
    stream = io.BytesIO()
    Sender(stream).send("request", AssignRequest(demand, options, "", network, 0, None, ["PLAN"]))
    got = receive(io.BytesIO(stream.getvalue())).content
    assert (got.demand, got.options, got.network.settings) == (demand, options, network.settings)
    assert vars(got.network.lines.layer) == {
        **vars(lines),
        "guessed": [],
        "header": [],
        "columns": [],
    }


@pytest.mark.parametrize("kind", Request.__subclasses__())
def test_every_type_of_request_has_a_job(kind):
    module = import_module(f"rffa.core.worker.jobs.{kind.jobs}")
    assert answer.dispatch(kind).__module__ == module.__name__
