"""The model, the method and their settings."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from ...core.model.options import Method, Options, PaperSettings
from ...core.text import tr
from ..common.run import Run
from . import declare
from .declare import Parameter, basic, under

_DEFAULTS = Options()


def solver_parameters() -> Iterator[Parameter]:
    yield from under(tr("Model"), _model_parameters())
    yield from under(tr("Search"), _search_parameters())
    yield from under(tr("The paper's annealing (Lin 2018)"), _paper_parameters())


def scheduler_parameter() -> Parameter:
    help_text = tr("The address of a Dask scheduler, like tcp://host:8786. Empty: this computer.")
    return declare.text("SCHEDULER", tr("Cluster's scheduler"), help_text)


def solver_options(run: Run) -> Options:
    paper: dict[str, Any] = {f.name: run.number(f.name.upper()) for f in fields(PaperSettings)}
    options = Options(
        method=run.choice("METHOD"),
        shortage=run.choice("SHORTAGE") == 1,
        penalty=run.number_or_default("PENALTY"),
        detour_ratio=run.number("DETOUR_RATIO"),
        relative_detour=run.choice("DETOUR_FORMULA") == 0,
        seed=run.whole_number("SEED") or 0,
        time_limit=run.number("TIME_LIMIT") or None,
        target_gap=run.number("TARGET_GAP"),
        threads=run.whole_number("THREADS") or None,
        paper=PaperSettings(**paper),
    )
    _warn_of_idle_settings(run, options)
    return options


def _warn_of_idle_settings(run: Run, options: Options) -> None:
    idle = {
        Method.PRICE_GUIDED: [field.name.upper() for field in fields(PaperSettings)],
        Method.PAPER: [],
    }
    idle[Method.SHORTEST_PATHS] = [*idle[Method.PRICE_GUIDED], "TARGET_GAP", "DETOUR_RATIO"]
    run.warn_if_set(
        idle[Method(run.choice("METHOD"))], tr("{settings}: no effect with this method.")
    )
    if options.shortage:
        run.warn_if_set(["PENALTY"], tr("{settings}: no effect where demand is left unserved."))
    if not options.detour_limit:
        run.warn_if_set(["DETOUR_FORMULA"], tr("{settings}: no effect without a detour ratio."))


def _model_parameters() -> Iterator[Parameter]:
    yield basic(
        declare.choice(
            "SHORTAGE",
            tr("When capacity runs out"),
            tr("Overload shows where capacity lacks; unserved demand shows what can be carried."),
            [tr("Allow overload, at a penalty"), tr("Leave demand unserved")],
        )
    )
    yield declare.number(
        "PENALTY",
        tr("Penalty for a tonne of overload"),
        tr(
            "In the unit of cost: 600 presumes km. It is charged on every arc, so a corridor drawn"
            " in ten pieces pays ten times."
        ),
        _DEFAULTS.penalty,
    )
    yield declare.number(
        "DETOUR_RATIO",
        tr("Greatest detour ratio"),
        tr(
            "Bans next stations that start a longer detour. 0: no limit. Empty: 1.4 in the paper's"
            " annealing, and else no limit. A limit can leave overload that could be avoided."
        ),
    )
    yield declare.choice(
        "DETOUR_FORMULA",
        tr("Detour ratio compares"),
        tr("Whether the stretch that a detour shares with the shortest path counts."),
        [tr("The parts that differ (Eq. 34)"), tr("Whole paths (Eq. 33)")],
    )


def _search_parameters() -> Iterator[Parameter]:
    yield declare.choice(
        "METHOD",
        tr("Method"),
        tr("The first is fastest and best. The others are for comparison."),
        [
            tr("Price-guided annealing"),
            tr("The paper's annealing (Lin 2018)"),
            tr("Shortest paths"),
        ],
    )
    yield declare.file(
        "START_PLAN",
        tr("Start from plan"),
        tr("An earlier plan, for a quick what-if that changes few routes."),
        declare.plan_files(),
    )
    yield declare.number(
        "SEED",
        tr("Random seed"),
        tr("One seed gives one plan, unless the time limit ends the run."),
        _DEFAULTS.seed,
        whole=True,
    )
    yield declare.number(
        "TIME_LIMIT", tr("Time limit (s)"), tr("Returns the best plan so far. Empty or 0: none.")
    )
    yield declare.number(
        "TARGET_GAP",
        tr("Target gap"),
        tr(
            "A fraction: 0.001 is 0.1%. Price-guided annealing stops there, or when the gap stalls."
        ),
    )
    yield declare.number("THREADS", tr("Threads"), tr("Empty or 0: all cores."), whole=True)


def _paper_parameters() -> Iterator[Parameter]:
    words = {
        "initial_temperature": (
            tr("Initial temperature"),
            tr("Empty: hot enough to accept nine in ten typical uphill moves."),
        ),
        "final_temperature": (
            tr("Final temperature"),
            tr("The run also ends once the energy stops moving."),
        ),
        "statistical_steps": (
            tr("Steps of statistical cooling (n)"),
            tr("After this many temperatures, cooling is geometric."),
        ),
        "cooling_delta": (
            tr("Statistical cooling (δ)"),
            tr("Larger values cool faster."),
        ),
        "cooling_factor": (
            tr("Geometric cooling (α)"),
            tr("Below 1. Values nearer to 1 cool more slowly."),
        ),
        "chain_generated": (
            tr("Neighbours generated in a chain"),
            tr("As a multiple of the number of neighbours that a plan has."),
        ),
        "chain_accepted": (
            tr("Neighbours accepted in a chain"),
            tr("As a multiple of the number of neighbours that a plan has."),
        ),
    }
    for name, (label, help_text) in words.items():
        default = getattr(_DEFAULTS.paper, name)
        yield declare.number(name.upper(), label, help_text, default, isinstance(default, int))
