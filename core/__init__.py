"""Rail freight flow assignment with tree-shaped paths, without QGIS. See docs/library.md.

Tables of lines, stations and demand go in; a plan, and the tables and reports that explain it, come
out. Start with ``model/``, which says what a problem and a plan are. Then follow the data: ``io/``,
``network/``, ``demand/``, ``solver/``, ``analysis/`` and ``report/``.

The names below are public; the modules behind them are not. They load on first use, so that QGIS
can import the few light modules that it shares with the worker without importing numba.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .analysis.comparison.compare import compare as compare
    from .analysis.paths import paths as paths
    from .analysis.results import commodity_flows as commodity_flows
    from .analysis.results import flows as flows
    from .analysis.results import shipments as shipments
    from .analysis.select_link import select_link as select_link
    from .analysis.station_flows import station_flows as station_flows
    from .analysis.summary import summary as summary
    from .analysis.trees import trees as trees
    from .analysis.validation.validate import validate as validate
    from .errors import InputError as InputError
    from .errors import PlanFileError as PlanFileError
    from .errors import RffaError as RffaError
    from .library.from_tables import check_network as check_network
    from .library.from_tables import distances as distances
    from .library.from_tables import gravity_demand as gravity_demand
    from .library.from_tables import read_problem as read_problem
    from .library.from_tables import read_projects as read_projects
    from .model.options import Method as Method
    from .model.options import Options as Options
    from .model.options import PaperSettings as PaperSettings
    from .model.plan import Plan as Plan
    from .model.plan import Verdict as Verdict
    from .model.problem import Demand as Demand
    from .model.problem import Network as Network
    from .model.problem import Problem as Problem
    from .model.railway import Commodities as Commodities
    from .model.railway import Tracks as Tracks
    from .model.railway import Yards as Yards
    from .model.table import Table as Table
    from .planning.losses.criticality import criticality as criticality
    from .planning.projects.candidates import Projects as Projects
    from .planning.projects.invest import invest as invest
    from .planning.projects.investment import Investment as Investment
    from .report.assignment import assignment_report as assignment_report
    from .report.comparison import comparison_report as comparison_report
    from .report.criticality import criticality_report as criticality_report
    from .report.investment import investment_report as investment_report
    from .report.network_check import network_report as network_report
    from .report.validation import validation_report as validation_report
    from .sample_data.samples import sample as sample
    from .solver.planfile import load_plan as load_plan
    from .solver.planfile import save_plan as save_plan
    from .solver.solve import solve as solve

__version__ = "0.3.0"

_HOMES = {
    "analysis.comparison.compare": ["compare"],
    "analysis.paths": ["paths"],
    "analysis.results": ["commodity_flows", "flows", "shipments"],
    "analysis.select_link": ["select_link"],
    "analysis.station_flows": ["station_flows"],
    "analysis.summary": ["summary"],
    "analysis.trees": ["trees"],
    "analysis.validation.validate": ["validate"],
    "errors": ["InputError", "PlanFileError", "RffaError"],
    "library.from_tables": [
        "check_network",
        "distances",
        "gravity_demand",
        "read_problem",
        "read_projects",
    ],
    "model.options": ["Method", "Options", "PaperSettings"],
    "model.plan": ["Plan", "Verdict"],
    "solver.planfile": ["load_plan", "save_plan"],
    "planning.losses.criticality": ["criticality"],
    "planning.projects.invest": ["invest"],
    "planning.projects.investment": ["Investment"],
    "planning.projects.candidates": ["Projects"],
    "model.problem": ["Demand", "Network", "Problem"],
    "model.railway": ["Commodities", "Tracks", "Yards"],
    "report.assignment": ["assignment_report"],
    "report.comparison": ["comparison_report"],
    "report.criticality": ["criticality_report"],
    "report.investment": ["investment_report"],
    "report.network_check": ["network_report"],
    "report.validation": ["validation_report"],
    "sample_data.samples": ["sample"],
    "solver.solve": ["solve"],
    "model.table": ["Table"],
}

__all__ = sorted(name for names in _HOMES.values() for name in names)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f".{home}", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
