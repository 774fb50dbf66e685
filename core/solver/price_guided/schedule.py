"""How ``RoundParams`` change from round to round. Each function gives a row for each round."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import Floats
from ..common.instance import Instance
from ..common.parameters import Hardening, WhatIfs
from .penalty import RoundParams

_LEAST_GAIN = 1e-9  # in typical arc costs: below this a gain is rounding


class Ramps(NamedTuple):
    """Where each setting starts and ends, moving geometrically."""

    stiffness: tuple[float, float]
    step: tuple[float, float]
    jump: tuple[float, float] = (0, 0)  # in typical arc costs
    temperature: tuple[float, float] = (0, 0)  # in the gap's share of each priced arc


HARDENING = Ramps((1, Hardening.stiffness), (3, Hardening.step))
_WARM_HARDENING = Ramps((10, Hardening.stiffness), (15, Hardening.step))

# Where single flows are a large share of a capacity, no one schedule wins: restarts take turns.
RESTARTS = (
    HARDENING,
    Ramps((1, 1), (0.1, 0.1), jump=(0.1, 3), temperature=(0.5, 0.05)),
    Ramps((3, 100), (3, 30)),
    Ramps((1, 30), (3, 3), temperature=(0.1, 0.01)),
)


def _rows(instance: Instance, rounds: int, **settings: float | Floats) -> Floats:
    typical = instance.typical_cost
    uphill = Hardening.max_uphill * typical
    defaults = RoundParams(0, 0, 0, 0, instance.penalty, _LEAST_GAIN * typical, uphill, 0)
    columns = {**defaults._asdict(), **settings}
    return np.column_stack([np.full(rounds, column, float) for column in columns.values()])


def _ramp(ends: tuple[float, float], rounds: int) -> Floats:
    return np.geomspace(*ends, rounds) if ends[0] else np.zeros(rounds)


def pricing(instance: Instance, age: float, drift: float, reroute: bool) -> Floats:
    """One soft round, in which large flows still move freely.

    Steps shrink with age, in rounds. A drift, from 0 to 1, says that prices have far to go.
    """
    scale = (1 + (age / 10) ** 2) ** -0.5
    stiffness, step = 0.6 * scale * (1 + 15 * drift), 3 * scale * (1 + 40 * drift)
    frozen = {} if reroute else {"min_gain": np.inf}
    return _rows(instance, 1, stiffness=stiffness, step=step, **frozen)


def settling(instance: Instance) -> Floats:
    """One soft round with short steps."""
    return _rows(instance, 1, stiffness=2, step=2)


def warm_hardening(instance: Instance, cost_a_tonne: float) -> Floats:
    """Hardening for a plan that is nearly right: stiff at once, and slow to change routes."""
    param_rows = annealing(instance, _WARM_HARDENING, Hardening.fewest_rounds, 0)
    param_rows[:, RoundParams._fields.index("min_gain")] = WhatIfs.worth_a_change * cost_a_tonne
    return param_rows


def annealing(instance: Instance, ramps: Ramps, rounds: int, temperature_unit: float) -> Floats:
    """The ramps, then what hardening they leave undone."""
    rest = 0 if ramps.stiffness[1] == Hardening.stiffness else max(rounds // 8, 4)
    stiffness, step, jump, temperature = (_ramp(ends, rounds - rest) for ends in ramps)
    late = np.linspace(0, 1, rounds) > (1 - rest / rounds if rest else 0.4)
    return _rows(
        instance,
        rounds,
        stiffness=np.append(stiffness, _ramp((stiffness[-1], Hardening.stiffness), rest)),
        step=np.append(step, _ramp((step[-1], Hardening.step), rest)),
        jump=np.pad(jump, (0, rest), "edge") * instance.typical_cost,
        temperature=np.pad(temperature, (0, rest)) * temperature_unit,
        headroom=Hardening.headroom * late,
    )


def exact_penalty(instance: Instance, strict: bool = False) -> Floats:
    """One round with the whole penalty on the first tonne of overload. It fills the headroom."""
    penalty = instance.penalty * (Hardening.strictness if strict else 1)
    hard = {"stiffness": Hardening.stiffness, "step": Hardening.step}
    return _rows(instance, 1, jump=penalty, max_charge=penalty, **hard)


def repairing(instance: Instance) -> Floats:
    """One round with no jump, so that overload can be pushed on from arc to arc until it fits.

    Charges have no limit to speak of, or a large flow would never leave a small overload for a
    greater one that is easier to mend.
    """
    no_limit, headroom = 1e7 * instance.penalty, Hardening.headroom
    return _rows(instance, 1, stiffness=Hardening.stiffness, max_charge=no_limit, headroom=headroom)


def restoring(instance: Instance, strict: bool) -> Floats:
    """One round under the exact penalty that takes every move that loses nothing."""
    penalty = instance.penalty * (Hardening.strictness if strict else 1)
    min_gain = -_LEAST_GAIN * instance.typical_cost
    return _rows(instance, 1, jump=penalty, max_charge=penalty, min_gain=min_gain)
