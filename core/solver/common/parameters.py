"""The numbers that tune the searches. None of them bears on whether a plan or a bound is valid.

A user's settings are in ``Options``. These are read when they are used, so a test or an experiment
may set one. No kernel reads them: numba fixes a value as it compiles, so the few constants of
kernels stand beside them, where the cache's hash covers them.

A round visits each destination once. A cycle is rounds of pricing and then a hardening. A gap or a
share of 1e-3 is 0.1%.
"""

from __future__ import annotations

from typing import NamedTuple


class Stall(NamedTuple):
    """When to give up a step that is repeated to raise the bound.

    ``Stall(3, 2e-3, 300)`` ends once three steps together gain under 0.2%, or after 300 steps.
    """

    window: int
    share: float
    most: float

    def is_reached(self, bounds: list[float]) -> bool:
        """By these bounds, one for each step."""
        before = bounds[: -self.window]
        is_slow = bool(before) and before[-1] >= (1 - self.share) * bounds[-1]
        return is_slow or len(bounds) >= self.most


class Stopping:
    """When a search ends. ``StoppingRule`` applies these.

    Attributes:
        fine_gap: A search with no target gap ends at once at this one.
        budget: The work that any search may do: about 5 s, in the units of ``round_work``.
        accepted_gap: With no target gap, this ends a search whose next cycle would use up the
            budget. If that cycle would bring it to a fifth of the budget, 0.02% ends it.
        patience: Rounds. Past both these and the budget, the accepted gap widens in proportion:
            0.2% at 100 rounds and twice the budget.
        least_closing: Past the budget, a cycle must leave at most this share of the gap. One
            that takes it from 1% to 0.9% is the last.
        fruitless_cycles: So many in a row with no better plan end even a search within budget.
        stations_gap: With no target gap, no other choice of stations in zones is tried below this.
        stations_cycles: For each choice of stations, or a small problem would spend its whole
            budget on each.
    """

    fine_gap = 3e-5
    budget = 5e8
    accepted_gap = 1e-3
    patience = 50
    least_closing = 0.85
    fruitless_cycles = 4
    stations_gap, stations_cycles = 1e-4, 3


class TimeShares:
    """How a time limit is divided. Each is a share of the time that is left, but for ``pricing``.

    Attributes:
        pricing: Of a limit of 60 s, no pricing starts after 30 s, so that hardening can finish.
        reference: For the search that only proves the bound of the paper's method, or of a run
            with a detour limit.
        routes: For the routes, where the amounts served are still to be chosen afterwards.
        free_stations: Between zones, for the solve in which each leg chooses its own stations.
        fixed_stations: For each later solve. Of 100 s, the solves get 40, 36, 14 and so on.
    """

    pricing = 0.5
    reference = 0.3
    routes = 0.8
    free_stations = 0.4
    fixed_stations = 0.6


class Prices:
    """How rounds move the prices.

    Attributes:
        stall: When rounds give way to corrections.
        most_rounds: Of pricing, in all cycles together.
        own_share: Steps, and the boxes of corrections, grow by this share of their own price. If a
            typical arc costs 20 km, a price of 2,000 km moves in units of 320 km.
        inherited_age: Steps shrink with age. Inherited prices start as if so many rounds had run.
        drift_decay: The lengthening of steps after a change fades by this factor each round.
        whole_flows: Four numbers. A price's gain, which multiplies its steps, is multiplied by the
            first while it keeps moving one way, and by the second when it turns. The third is the
            greatest gain, and the fourth the share of the gain that also acts as momentum. Gain
            stiffens an arc, which holds large flows in place while their price overshoots. So here
            it is gentle, and momentum does the rest.
        divisible_flows: The same where demand may be left unserved.
        station_factors: Stations in zones are chosen at these multiples of the prices. Prices leave
            a full terminal level with the next best, and the empties may then tip the choice
            towards the full one. Tripled prices tip it back.
    """

    stall = Stall(3, 2e-3, float("inf"))
    most_rounds = 300
    own_share = 0.15
    inherited_age = 8
    drift_decay = 0.7
    whole_flows = 1.22, 0.63, 5.0, 1.0
    divisible_flows = 1.7, 0.4, 100.0, 0.0
    station_factors = 1, 3


class Corrections:
    """The linear programme that corrects all prices together, each within a box around its value.

    Sizes are in ``price_unit``: about 20 km, if that is what a typical arc costs.

    Attributes:
        stall: When corrections end.
        good_gap: After a hardening, prices are corrected again only at a wider gap than this.
        rounds: What one correction counts as, in rounds of work.
        margin: A resource gets a row if it is this share of its capacity, and so many average
            pairs, short of full. A weak line may be half empty only because no flow fits.
        reach: A move that adds more to the cost of a tonne, here 14 km, gets no column.
        columns: So many moves for each row, so many pairs for each row, and so many more of both.
        swings: Columns are ranked by what they would save if prices moved: for a move, by the first
            share of its rows' boxes together; for a pair, by the second times one box.
        box: The size of all boxes at first, and at the most.
        shares: Of the programme's step, which may overshoot. The one with the best bound is taken.
        growth: The size is then multiplied by the first, and by that share to the power of the
            second: by 1.6 after a whole step, and by 0.69 after 0.3 of one.
        widening: One box is multiplied by the first if it held its price back, else by the second.
        widths: The least and the most that those factors come to.
    """

    stall = Stall(2, 1e-4, 8)
    good_gap = 2e-4
    rounds = 2
    margin = 0.02, 50
    reach = 0.7
    columns = 8, 7, 2000
    swings = 0.15, 1.5
    box = 0.7, 4
    shares = 1.0, 0.6, 0.3
    growth = 1.6, 0.7
    widening = 2.0, 0.6
    widths = 0.3, 100


class Hardening:
    """How the smoothed penalty becomes the true one, and the last overload is removed.

    Attributes:
        share_of_pricing: The first hardening has this share of the rounds that pricing took, as
            hard problems need more of both; but at least ``first_rounds``.
        growth: Each is so many times as long as the last: 12, 36, 108, up to ``most_rounds``.
        fewest_rounds: However little time is left.
        stiffness: At the end. An excess of 0.01% of a capacity is then charged a typical arc's
            cost, and ``step`` is how fast prices follow it.
        headroom: The share of each capacity that late rounds keep free, so that repairs fit.
        max_uphill: In typical arcs' costs, the most that a move for the worse may add to a tonne.
        strictness: Times the penalty, in a round that removes overload at almost any cost.
        repair_rounds: At the most. Each multiplies the stiffness of the overloaded resources by
            ``stiffening``.
        rounds_to_halve: Repairs end if so many do not halve the overload, unless its penalty is
            under the share ``sliver`` of the cost.
    """

    share_of_pricing = 0.8
    fewest_rounds, first_rounds, most_rounds = 6, 12, 2000
    growth = 3
    stiffness, step = 1e4, 3e3
    headroom = 2e-4
    max_uphill = 0.5
    strictness = 1e3
    repair_rounds, stiffening = 12, 4
    rounds_to_halve, sliver = 4, 1e-3


class Amounts:
    """The linear programmes that choose how much of each pair to serve, once the trees are fixed.

    Attributes:
        batch: Up to so many pairs, one programme holds them all and is exact. Otherwise each holds
            so many, and ``pairs_a_row`` more for each row: 3,600 with 200 full lines.
        most_programmes: Of those partial ones.
        close_enough: They end sooner if better amounts could save only this share of the objective.
        box: How far one of them may move a price, in ``price_unit``.
        shares: Of its step in prices, which may overshoot. The one with the best bound is taken.
        pricing_rounds: To find prices for them to start from, if the method gave none.
    """

    batch, pairs_a_row = 3000, 3
    most_programmes = 10
    close_enough = 1e-6
    box = 2.0
    shares = 1.0, 0.7, 0.5, 0.3, 0.15
    pricing_rounds = 60


class WhatIfs:
    """A search that starts from an earlier plan.

    Attributes:
        as_good: It ends at a gap this much wider than its start's: at 0.03% after 0.02%.
        large_drift: If the changes widen the gap by this much, it searches freely. Otherwise it
            corrects the prices until ``stall``, and hardens the old routes.
        worth_a_change: A route then changes only for this share of the cost of an average haul:
            0.7 km in 1,000.
        further_rounds: The work of going on to whole cycles is taken to be so many rounds, in
            judging whether the gap is narrow enough without them.
    """

    as_good = 1e-4
    large_drift = 0.1
    stall = Stall(1, 1e-4, 4)
    worth_a_change = 7e-4
    further_rounds = 100


class Feasibility:
    """The searches that tell whether overload could be avoided, and at what penalty.

    Attributes:
        prohibitive: Their penalty is so many times the cost of all arcs, which no detour reaches.
        most_searches: Each under a higher penalty than the last.
        drift: How far the plan's prices are taken to be from those under that penalty, up to 1.
        pricing_rounds: On a large problem, so that the advice costs no more than the plan did.
        most_tries: Whole runs that test the penalty to be advised. They are made only if
            ``tried_rounds`` rounds fit in the budget.
    """

    prohibitive = 10
    most_searches = 3
    drift = 0.3
    pricing_rounds = 24
    most_tries, tried_rounds = 6, 500


class Cooling:
    """What ``PaperSettings`` leaves open in the paper's annealing.

    Attributes:
        first_acceptance: With no initial temperature given, 9 in 10 typical uphill moves pass.
        frozen_chains: The run ends after so many chains in a row in which the energy varies by
            less than the share ``unchanged``.
        usual_range: The last temperature over the first. Only the progress bar relies on it.
        clock_interval: Neighbours drawn between looks at the clock.
    """

    first_acceptance = 0.9
    frozen_chains, unchanged = 20, 1e-9
    usual_range = 1e-9
    clock_interval = 100_000
