"""How the climate changes from round to round. Each function gives a row for each round."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from .instance import Instance
from .market import Climate

_LEAST_GAIN = 1e-9  # in typical arc costs: below this a gain is rounding
_HEAT_REACH = 0.5  # in typical arc costs: heat should swap close calls, not send small flows astray
_FINAL_STIFFNESS, _FINAL_STEP = 1e4, 3e3
_HARD = {"stiffness": _FINAL_STIFFNESS, "step": _FINAL_STEP}
_WORTH_A_CHANGE = 7e-4  # of the cost of an average haul
_HEADROOM = 2e-4  # of each capacity: kept free while hardening, so that the last repairs fit
_STRICTNESS = 1e3  # times the penalty, when overload is to go at almost any price


class Recipe(NamedTuple):
    """Where each setting starts and ends, moving geometrically."""

    stiffness: tuple[float, float]
    step: tuple[float, float]
    wall: tuple[float, float] = (0, 0)  # in typical arc costs
    heat: tuple[float, float] = (0, 0)  # in the gap's share of each priced arc


HARDENING = Recipe((1, _FINAL_STIFFNESS), (3, _FINAL_STEP))
_AMENDING = Recipe((10, _FINAL_STIFFNESS), (15, _FINAL_STEP))

# Where single flows are a large share of a capacity, no one recipe wins: restarts take turns.
RECIPES = (
    HARDENING,
    Recipe((1, 1), (0.1, 0.1), wall=(0.1, 3), heat=(0.5, 0.05)),
    Recipe((3, 100), (3, 30)),
    Recipe((1, 30), (3, 3), heat=(0.1, 0.01)),
)


def _rows(instance: Instance, rounds: int, **settings: float | Floats) -> Floats:
    typical = instance.typical_cost
    calm = Climate(0, 0, 0, 0, instance.penalty, _LEAST_GAIN * typical, _HEAT_REACH * typical, 0)
    columns = {**calm._asdict(), **settings}
    return np.column_stack([np.full(rounds, column, float) for column in columns.values()])


def _ramp(ends: tuple[float, float], rounds: int) -> Floats:
    return np.geomspace(*ends, rounds) if ends[0] else np.zeros(rounds)


def pricing(instance: Instance, age: float, shock: float, reroute: bool) -> Floats:
    """One soft round, in which large flows still move freely.

    Steps shrink with age, in rounds. A shock, from 0 to 1, says that prices have far to go.
    """
    scale = (1 + (age / 10) ** 2) ** -0.5
    stiffness, step = 0.6 * scale * (1 + 15 * shock), 3 * scale * (1 + 40 * shock)
    frozen = {} if reroute else {"inertia": np.inf}
    return _rows(instance, 1, stiffness=stiffness, step=step, **frozen)


def amending(instance: Instance, rounds: int, cost_a_tonne: float) -> Floats:
    """Hardening for a plan that is nearly right: stiff at once, and slow to change routes."""
    climates = annealing(instance, _AMENDING, rounds, 0)
    climates[:, Climate._fields.index("inertia")] = _WORTH_A_CHANGE * cost_a_tonne
    return climates


def annealing(instance: Instance, recipe: Recipe, rounds: int, heat_unit: float) -> Floats:
    """A recipe, then what hardening it leaves undone."""
    rest = 0 if recipe.stiffness[1] == _FINAL_STIFFNESS else max(rounds // 8, 4)
    stiffness, step, wall, heat = (_ramp(ends, rounds - rest) for ends in recipe)
    late = np.linspace(0, 1, rounds) > (1 - rest / rounds if rest else 0.4)
    return _rows(
        instance,
        rounds,
        stiffness=np.append(stiffness, _ramp((stiffness[-1], _FINAL_STIFFNESS), rest)),
        step=np.append(step, _ramp((step[-1], _FINAL_STEP), rest)),
        wall=np.pad(wall, (0, rest), "edge") * instance.typical_cost,
        temperature=np.pad(heat, (0, rest)) * heat_unit,
        headroom=_HEADROOM * late,
    )


def settling(instance: Instance, strict: bool = False, fill: bool = True) -> Floats:
    """One round with the whole penalty on the first tonne of overload. It may fill the headroom."""
    penalty = instance.penalty * (_STRICTNESS if strict else 1)
    return _rows(
        instance, 1, wall=penalty, ceiling=penalty, headroom=_HEADROOM * (not fill), **_HARD
    )


def repairing(instance: Instance) -> Floats:
    """One round with no wall, so that overload can be pushed on from arc to arc until it fits."""
    return _rows(instance, 1, ceiling=instance.penalty * _STRICTNESS, headroom=_HEADROOM, **_HARD)


def restoring(instance: Instance, strict: bool) -> Floats:
    """One round under the exact penalty that takes every move that loses nothing."""
    penalty = instance.penalty * (_STRICTNESS if strict else 1)
    inertia = -_LEAST_GAIN * instance.typical_cost
    return _rows(instance, 1, wall=penalty, ceiling=penalty, inertia=inertia)
