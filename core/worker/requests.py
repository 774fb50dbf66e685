"""What QGIS asks of the worker: a type for each job, and their form on the way.

QGIS imports this at its start, so it needs the standard library alone.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from ..io.cells import input_table
from ..io.cells.grid import Cell
from ..io.cells.input_table import DemandFile, Expression, InputTable, QgisLayer
from ..model import options
from ..model.options import Options
from ..model.settings import CalibrationSettings, DemandSettings, GravitySettings, NetworkSettings

if TYPE_CHECKING:
    from ..report.run_record import RunRecord

_TYPE = "\0type"  # a key that no field of a layer can have


@dataclass(frozen=True)
class NetworkInput:
    lines: QgisLayer
    closed: Expression | None
    stations: QgisLayer | None
    settings: NetworkSettings
    shared: Expression | None = None


@dataclass(frozen=True)
class DemandInput:
    source: DemandFile | QgisLayer
    filter: Expression | None
    settings: DemandSettings
    commodities: QgisLayer | None = None
    routes: QgisLayer | None = None


@dataclass(frozen=True)
class FutureInput:
    """The year to which the demand grows, and the projects that are built by then."""

    growth: QgisLayer | None = None
    base_year: int | None = None
    year: int | None = None
    build: str = ""


@dataclass(frozen=True)
class PlanInput:
    """A saved plan, and the destinations and commodities to look at in it."""

    path: str
    destinations: str
    region: InputTable | None
    commodities: str


@dataclass(frozen=True)
class Question:
    """From the worker: which rows match an expression? QGIS answers with their ids."""

    expression: Expression
    fields: Mapping[str, Sequence[Cell]] | None  # None for the layer's own features
    row_ids: Sequence[int]
    header: Sequence[str]  # all the fields, for a message


@dataclass(frozen=True)
class ScenarioQuestion:
    """From the worker: what are the inputs with these parameters replaced? An ``AssignRequest``."""

    values: Mapping[str, Cell]
    frame: str  # for ``framing_errors``
    keeps_year: bool  # False where the study's years replace YEAR


@dataclass(frozen=True)
class FolderQuestion:
    """From the worker, before it solves: can the runs' files be written? If not, QGIS stops it."""

    stems: Sequence[Sequence[str]]  # by scenario and year

    @staticmethod
    def files(stem: str) -> tuple[str, str, str]:
        """A run's plan, its flows, and its difference from the first scenario."""
        return f"{stem}.rffa", f"{stem}-flows.gpkg", f"{stem}-change.gpkg"


class Request:
    """``wanted``, where a request has it, names the optional outputs that the user asked for."""

    jobs: ClassVar[str]  # the module of ``jobs`` that answers it, loaded while QGIS still reads


@dataclass(frozen=True)
class AssignRequest(Request):
    jobs = "assigning"
    demand: DemandInput
    options: Options
    start_plan: str
    network: NetworkInput
    tree_count: int
    record: RunRecord | None  # None if no report is wanted
    wanted: Sequence[str]
    future: FutureInput = FutureInput()


@dataclass(frozen=True)
class InvestRequest(Request):
    jobs = "investing"
    assignment: AssignRequest
    budget: float
    required: str
    excluded: str
    budget_steps: int
    scheduler: str
    money_per_cost: float | None = None
    currency: str = ""


@dataclass(frozen=True)
class ScenariosRequest(Request):
    jobs = "appraising"
    table: QgisLayer
    parameters: Mapping[str, bool]  # that a column may replace, and whether each takes a number
    terms: Mapping[str, Any]  # the fields of ``Terms``
    cost_factor: float
    scheduler: str
    workers: int | None
    checkpoints: str  # a folder
    record: RunRecord | None
    wanted: Sequence[str]


@dataclass(frozen=True)
class CheckNetworkRequest(Request):
    jobs = "preparing"
    demand: DemandInput | None
    network: NetworkInput
    near_miss_distance: float
    wanted: Sequence[str]


@dataclass(frozen=True)
class GravityDemandRequest(Request):
    jobs = "preparing"
    network: NetworkInput
    settings: GravitySettings


@dataclass(frozen=True)
class DistancesRequest(Request):
    jobs = "preparing"
    network: NetworkInput
    origins: str
    destinations: str


@dataclass(frozen=True)
class SampleRequest(Request):
    jobs = "preparing"
    name: Literal["china", "railway"] = "china"


@dataclass(frozen=True)
class TreesRequest(Request):
    jobs = "analysing"
    plan: PlanInput


@dataclass(frozen=True)
class PathsRequest(Request):
    jobs = "analysing"
    plan: PlanInput
    origins: str
    straight: bool = False


@dataclass(frozen=True)
class SelectLinkRequest(Request):
    jobs = "analysing"
    plan: PlanInput
    from_id: str | None
    to_id: str | None
    links: InputTable | None
    several_links: Literal["any", "all"]
    at_stations: str | None
    station_freight: Literal["all", "through", "starts", "ends"]
    wanted: Sequence[str]


@dataclass(frozen=True)
class CompareRequest(Request):
    jobs = "analysing"
    base_plan: str
    plan: str
    commodities: str
    record: RunRecord | None


@dataclass(frozen=True)
class ValidateRequest(Request):
    jobs = "validating"
    plan: str
    lines: QgisLayer
    factor: float
    measure: Literal["load", "volume"]
    record: RunRecord | None
    wanted: Sequence[str]


@dataclass(frozen=True)
class CalibrateRequest(Request):
    jobs = "calibrating"
    counts: ValidateRequest
    settings: CalibrationSettings
    commodities: QgisLayer | None


@dataclass(frozen=True)
class SummaryRequest(Request):
    jobs = "summarising"
    plan: str
    lines: QgisLayer | None
    regions: InputTable | None
    wanted: Sequence[str]


@dataclass(frozen=True)
class CriticalityRequest(Request):
    jobs = "scanning"
    plan: str
    scope: Literal["corridors", "lines", "stations"]
    hazards: InputTable | None
    top: int
    scheduler: str
    time_limit: float | None
    workers: int | None
    checkpoints: str  # a folder
    record: RunRecord | None


@dataclass(frozen=True)
class ExploreRequest(Request):
    """The worker then stays, and answers each ``Click``."""

    jobs = "exploring"
    plan: str


@dataclass(frozen=True)
class Click:
    """All in the plan's CRS."""

    x: float
    y: float
    reach: float
    widest_band: float
    bands_only: bool


@dataclass(frozen=True)
class InstallTrialRequest(Request):
    jobs = "installing"


# What may travel: the dataclasses that are defined or imported here, and their parts.
_TYPES: dict[str, Any] = {
    name: each
    for names in (globals(), vars(input_table), vars(options))
    for name, each in names.copy().items()
    if is_dataclass(each)
}


def to_json(value: Any) -> Any:
    """For what JSON has no form of its own. Not pickle, as the two Pythons may differ."""
    if isinstance(value, bytes):
        return {_TYPE: "bytes", "hex": value.hex()}
    if is_dataclass(value):
        own = {field.name: getattr(value, field.name) for field in fields(value)}
        return {_TYPE: type(value).__name__, **own}
    return value.item()  # one of numpy's numbers


def from_json(content: dict[str, Any]) -> Any:
    name = content.pop(_TYPE, None)
    if name is None:
        return content
    return bytes.fromhex(content["hex"]) if name == "bytes" else _TYPES[name](**content)
