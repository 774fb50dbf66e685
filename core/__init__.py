"""Rail freight flow assignment with tree-shaped paths, without QGIS. See docs/library.md.

Tables of lines, stations and demand go in; a plan, and the tables and reports that explain it, come
out. Start with ``model/``, which says what a problem and a plan are. Then follow the data: ``io/``,
``network/``, ``demand/``, ``solver/``, ``analysis/`` and ``report/``.

The names below are public; the modules behind them are not. They load on first use, so that QGIS
can import the few light modules that it shares with the worker without importing numba.
"""

import ast
from importlib import import_module
from pathlib import Path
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
    from .analysis.totals import totals as totals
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
    from .model.railway import MandatedRoutes as MandatedRoutes
    from .model.railway import Tracks as Tracks
    from .model.railway import Yards as Yards
    from .model.table import Table as Table
    from .planning.calibration.calibrate import calibrate as calibrate
    from .planning.losses.criticality import criticality as criticality
    from .planning.projects.candidates import Projects as Projects
    from .planning.projects.invest import invest as invest
    from .planning.projects.investment import Investment as Investment
    from .planning.scenarios.scenario import Scenario as Scenario
    from .planning.scenarios.study import Study as Study
    from .planning.scenarios.study import scenarios as scenarios
    from .report.assignment import assignment_report as assignment_report
    from .report.calibration import calibration_report as calibration_report
    from .report.comparison import comparison_report as comparison_report
    from .report.criticality import criticality_report as criticality_report
    from .report.investment import investment_report as investment_report
    from .report.network_check import network_report as network_report
    from .report.scenarios import scenario_report as scenario_report
    from .report.scenarios import scenario_workbook as scenario_workbook
    from .report.totals import totals_workbook as totals_workbook
    from .report.validation import validation_report as validation_report
    from .sample_data.samples import sample as sample
    from .solver.planfile import load_plan as load_plan
    from .solver.planfile import save_plan as save_plan
    from .solver.solve import solve as solve

__version__ = "0.3.0"


def _homes() -> dict[str, str]:
    """The module of each public name, read from the imports above, which never run."""
    nodes = ast.walk(ast.parse(Path(__file__).read_bytes()))
    imports = (node for node in nodes if isinstance(node, ast.ImportFrom) and node.level)
    return {each.name: f".{node.module}" for node in imports for each in node.names}


_HOMES = _homes()
__all__ = sorted(_HOMES)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)
