"""What a plan carries and leaves behind, of all its commodities or of some."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ...model.plan import Plan
from ..filters import Names, listed_texts, names_of, pairs_of
from ..routes import Tracer


@dataclass(frozen=True, eq=False)
class Carriage:
    plan: Plan
    is_part: bool  # whether commodities were chosen
    names: list[str]  # as either plan spells them
    volume: Floats  # by arc, loaded tonnes
    served: float
    unserved: float
    unroutable: float
    left_out: float

    @property
    def lost(self) -> float:
        return self.unserved + self.unroutable + self.left_out

    @property
    def tonne_km(self) -> float:
        return float(self.plan.problem.network.length_km @ self.volume)

    @property
    def average_km(self) -> float:
        return self.tonne_km / self.served if self.served else 0.0


def carriage_of(plan: Plan, commodities: Names, other: Plan) -> Carriage:
    """A commodity may be one that only the other plan has."""
    problem, is_part = plan.problem, listed_texts(commodities) is not None
    chosen = pairs_of(problem, commodities, other.problem)
    names = names_of(problem, commodities, other.problem)
    is_out = np.isin(problem.left_out.commodity, names) | (not is_part)
    volume = plan.volume
    if is_part:
        tracer = Tracer(plan, chosen)
        volume = tracer.volumes(tracer.pairs)
    return Carriage(
        plan,
        is_part,
        names,
        volume,
        served=float(plan.served[chosen].sum()),
        unserved=float(plan.pair_unserved[chosen].sum()),
        unroutable=float(problem.demand.volume[chosen & ~plan.routable].sum()),
        left_out=float(problem.left_out.volume[is_out].sum()),
    )
