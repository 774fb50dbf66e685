"""Which contests are held: the sizes, who takes part, and for how long."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from ..core import Method, Options, Plan, Problem, solve
from ..core.solver.precompile import precompile_all
from .closure import shut_line
from .contenders import run_aequilibrae, run_highs, run_rffa
from .contest import Absence, Contest, Entrant, hold_contest
from .generator import GeneratorParams, generate
from .isolation import in_own_process
from .mixed_traffic import generate_mixed

DEFAULT, PAPER = "Default method", "Paper's annealing"
HIGHS, AEQUILIBRAE = "HiGHS on the MILP", "AequilibraE, all or nothing"

_SHORTAGE_FACTOR = 1.5
_MILP_TOO_LARGE = Absence("not run: a binary for each destination and arc is too many")
_MATRIX_TOO_LARGE = Absence("not run: it holds dense arrays of stations × stations")


class Scale(NamedTuple):
    small: GeneratorParams
    usual: GeneratorParams
    tenfold: GeneratorParams  # with terminals; it is also run without
    peer_limit: float  # seconds, for the paper's annealing and HiGHS, which rarely finish
    default_limit: float  # seconds; only so that the benchmark ends


FULL = Scale(
    GeneratorParams(50, 600),
    GeneratorParams(3000, 300_000),
    GeneratorParams(30_000, 3_000_000, 3000),
    30,
    300,
)
QUICK = Scale(
    GeneratorParams(16, 40), GeneratorParams(100, 2000), GeneratorParams(300, 4000, 100), 2, 10
)


def hold_contests(scale: Scale) -> list[Contest]:
    default = Options(time_limit=scale.default_limit)
    # The annealing reads no target; a loose one ends the search for its bound early.
    paper = Options(Method.PAPER, time_limit=scale.peer_limit, target_gap=1.0)
    shortage = Options(shortage=True, time_limit=scale.default_limit)
    # Ahead of the contests, or the compiler's memory would count against a contender.
    in_own_process(precompile_all, default, paper, shortage)

    everyone: dict[str, Entrant] = {
        DEFAULT: partial(run_rffa, options=default),
        PAPER: partial(run_rffa, options=paper),
        HIGHS: partial(run_highs, time_limit=scale.peer_limit),
        AEQUILIBRAE: run_aequilibrae,
    }
    large = {**everyone, HIGHS: _MILP_TOO_LARGE}
    largest = {**large, PAPER: _MATRIX_TOO_LARGE, AEQUILIBRAE: _MATRIX_TOO_LARGE}
    usual = _problem(scale.usual)
    short = _problem(scale.usual._replace(demand_factor=_SHORTAGE_FACTOR))
    usual_plan = in_own_process(solve, usual, default)
    return [
        hold_contest("Small", _problem(scale.small), everyone),
        hold_contest("Usual size", usual, large),
        hold_contest(
            f"Usual size, {_SHORTAGE_FACTOR} times the demand, with shortage",
            short,
            {DEFAULT: partial(run_rffa, options=shortage)},
        ),
        hold_contest(
            "Usual size, the full railway model",
            in_own_process(generate_mixed, scale.usual),
            {DEFAULT: everyone[DEFAULT]},
        ),
        _hold_what_if("Usual size, busiest line shut", usual_plan, 0),
        _hold_what_if("Usual size, a line of median load shut", usual_plan, 0.5),
        _hold_what_if(
            "With shortage, a line of median load shut", in_own_process(solve, short, shortage), 0.5
        ),
        hold_contest("Ten times the size, demand at terminals", _problem(scale.tenfold), large),
        hold_contest(
            "Ten times the size, demand at every station",
            _problem(scale.tenfold._replace(terminals=None)),
            largest,
        ),
    ]


def _hold_what_if(title: str, before: Plan, busier_share: float) -> Contest:
    options = before.options
    entrants = {
        f"{DEFAULT}, afresh": partial(run_rffa, options=options),
        f"{DEFAULT}, from the earlier plan": partial(run_rffa, options=options, start=before),
    }
    return hold_contest(title, shut_line(before, busier_share), entrants)


def _problem(params: GeneratorParams) -> Problem:
    return in_own_process(generate, params).problem
