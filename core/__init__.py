"""Rail freight flow assignment with tree-shaped paths, without QGIS. See docs/library.md.

The names below are public; the modules behind them are not. They load on first use, so that
QGIS can import the few light modules that it shares with the worker without importing numba.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .analysis.compare import compare as compare
    from .analysis.paths import paths as paths
    from .analysis.results import commodity_flows as commodity_flows
    from .analysis.results import flows as flows
    from .analysis.results import shipments as shipments
    from .analysis.select_link import select_link as select_link
    from .analysis.station_flows import station_flows as station_flows
    from .analysis.summary import summary as summary
    from .analysis.trees import trees as trees
    from .analysis.validate import validate as validate
    from .errors import InputError as InputError
    from .errors import PlanFileError as PlanFileError
    from .errors import RffaError as RffaError
    from .from_tables import check_network as check_network
    from .from_tables import distances as distances
    from .from_tables import gravity_demand as gravity_demand
    from .from_tables import read_problem as read_problem
    from .from_tables import read_projects as read_projects
    from .options import Method as Method
    from .options import Options as Options
    from .options import PaperSettings as PaperSettings
    from .plan import Plan as Plan
    from .plan import Verdict as Verdict
    from .planfile import load_plan as load_plan
    from .planfile import save_plan as save_plan
    from .planning.criticality import criticality as criticality
    from .planning.invest import invest as invest
    from .planning.investment import Investment as Investment
    from .planning.projects import Projects as Projects
    from .problem import Demand as Demand
    from .problem import Network as Network
    from .problem import Problem as Problem
    from .railway import Commodities as Commodities
    from .railway import Tracks as Tracks
    from .railway import Yards as Yards
    from .report.assignment import assignment_report as assignment_report
    from .report.comparison import comparison_report as comparison_report
    from .report.criticality import criticality_report as criticality_report
    from .report.investment import investment_report as investment_report
    from .report.network_check import network_report as network_report
    from .report.validation import validation_report as validation_report
    from .sample_data.samples import sample as sample
    from .solver.solve import solve as solve
    from .table import Table as Table

__version__ = "0.3.0"

_HOMES = {
    "analysis.compare": ["compare"],
    "analysis.paths": ["paths"],
    "analysis.results": ["commodity_flows", "flows", "shipments"],
    "analysis.select_link": ["select_link"],
    "analysis.station_flows": ["station_flows"],
    "analysis.summary": ["summary"],
    "analysis.trees": ["trees"],
    "analysis.validate": ["validate"],
    "errors": ["InputError", "PlanFileError", "RffaError"],
    "from_tables": [
        "check_network",
        "distances",
        "gravity_demand",
        "read_problem",
        "read_projects",
    ],
    "options": ["Method", "Options", "PaperSettings"],
    "plan": ["Plan", "Verdict"],
    "planfile": ["load_plan", "save_plan"],
    "planning.criticality": ["criticality"],
    "planning.invest": ["invest"],
    "planning.investment": ["Investment"],
    "planning.projects": ["Projects"],
    "problem": ["Demand", "Network", "Problem"],
    "railway": ["Commodities", "Tracks", "Yards"],
    "report.assignment": ["assignment_report"],
    "report.comparison": ["comparison_report"],
    "report.criticality": ["criticality_report"],
    "report.investment": ["investment_report"],
    "report.network_check": ["network_report"],
    "report.validation": ["validation_report"],
    "sample_data.samples": ["sample"],
    "solver.solve": ["solve"],
    "table": ["Table"],
}

__all__ = sorted(name for names in _HOMES.values() for name in names)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f".{home}", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
