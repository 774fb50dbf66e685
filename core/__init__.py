"""Rail freight flow assignment with tree-shaped paths, without QGIS. See docs/library.md.

The names below are public; the modules behind them are not. They load on first use, so that
QGIS can import the few light modules that it shares with the worker without importing numba.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .analysis.results import flows as flows
    from .analysis.results import shipments as shipments
    from .errors import InputError as InputError
    from .errors import PlanFileError as PlanFileError
    from .errors import RffaError as RffaError
    from .from_tables import read_problem as read_problem
    from .options import Method as Method
    from .options import Options as Options
    from .options import PaperSettings as PaperSettings
    from .plan import Plan as Plan
    from .plan import Verdict as Verdict
    from .planfile import load_plan as load_plan
    from .planfile import save_plan as save_plan
    from .problem import Demand as Demand
    from .problem import Network as Network
    from .problem import Problem as Problem
    from .solver.solve import solve as solve

_HOMES = {
    "analysis.results": ["flows", "shipments"],
    "errors": ["InputError", "PlanFileError", "RffaError"],
    "from_tables": ["read_problem"],
    "options": ["Method", "Options", "PaperSettings"],
    "plan": ["Plan", "Verdict"],
    "planfile": ["load_plan", "save_plan"],
    "problem": ["Demand", "Network", "Problem"],
    "solver.solve": ["solve"],
}

__all__ = sorted(name for names in _HOMES.values() for name in names)


def __dir__() -> list[str]:
    return __all__


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f".{home}", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
