"""The problems of a network, as points, coloured pieces and a report."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from ...analysis.results import arc_table
from ...network import checks
from ...network.build import NetworkBuild
from ...network.checks import NEAR_MISS, Finding
from ...network.connectivity import Connectivity
from ...network.demand import build_problem
from ...network.settings import DemandSettings
from ...report.network_check import network_report
from ...shapes import points
from ...table import Table
from ...text import format_number, log, tr
from ..channel import Sender
from .reading import Request, demand_from, network_from


def run(request: Request, sender: Sender) -> dict[str, float]:
    built = network_from(request)
    network, connectivity = built.network, Connectivity.of(built.network)
    found = [
        *_of_network(request, built, connectivity),
        *_of_demand(request, built, connectivity),
    ]
    component = connectivity.component[network.tail]
    tolerance = 0.0 if network.has_end_ids else _healing_tolerance(found)
    sentences = _summary(found, int(component.max()), tolerance, network.has_end_ids)
    sender.send_table("PROBLEMS", _as_table(found, built.vertices.geodesic.wkt), points=True)
    if "ARCS" in request["wanted"]:
        sender.send_table(
            "ARCS", arc_table(network, np.arange(len(component)), component=component)
        )
    if "REPORT" in request["wanted"]:
        sender.send_file("REPORT", network_report(sentences, network, component, found))
    for sentence in sentences:
        log.info(sentence)
    return {
        "COMPONENTS": int(component.max()),
        "PROBLEM_COUNT": len(found),
        "HEALING_TOLERANCE": tolerance,
    }


def _of_network(
    request: Request, built: NetworkBuild, connectivity: Connectivity
) -> Iterator[Finding]:
    yield from checks.near_misses(built, request["near_miss"])
    yield from checks.duplicates(built)
    yield from checks.stray_pieces(built, connectivity)
    yield from checks.one_way_traps(built, connectivity)
    yield from checks.far_stations(built, request["network"]["max_snap_distance"])
    if len(built.vertices.xy):  # a table with no geometry at all is no fault
        yield from checks.undrawn_lines(built)


def _of_demand(
    request: Request, built: NetworkBuild, connectivity: Connectivity
) -> Iterator[Finding]:
    if request["demand"] is None:
        return
    settings = DemandSettings(**{**request["demand_settings"], "skip_unknown": True})
    problem = build_problem(built, demand_from(request), settings)
    demand = problem.demand
    stranded = np.flatnonzero(~connectivity.reaches(demand.origin, demand.destination))
    if len(stranded):
        text = tr(
            "Pairs with no path: {count}, with {tonnes} t. At most the {most} largest are marked."
        )
        tonnes, most = (
            format_number(demand.volume[stranded].sum()),
            format_number(checks.MOST_PAIRS_SHOWN),
        )
        log.warning(text.format(count=format_number(len(stranded)), tonnes=tonnes, most=most))
    yield from checks.unreachable_pairs(built, problem, stranded)
    yield from checks.unknown_stations(problem)


def _healing_tolerance(found: list[Finding]) -> float:
    """The widest near miss, rounded up to a decimetre; 0 if there is none."""
    widest = max((finding.metres for finding in found if finding.kind == NEAR_MISS), default=0)
    return math.ceil(widest * 10.001) / 10


def _summary(found: list[Finding], components: int, tolerance: float, by_ids: bool) -> list[str]:
    counts, names = Counter(finding.kind for finding in found), checks.kind_names()
    whole = (
        tr("The network is in one piece.")
        if components == 1
        else tr("The network is in {count} pieces.")
    )
    sentences = [whole.format(count=format_number(components))]
    tally = tr("{kind}: {count}.")
    sentences += [
        tally.format(kind=names[kind], count=format_number(n)) for kind, n in counts.items()
    ]
    if not found:
        sentences.append(tr("No problems were found."))
    if tolerance:
        text = tr(
            "A tolerance of {metres} m would close every near miss. Look at the widest first:"
            " a siding may really end there."
        )
        sentences.append(text.format(metres=format_number(tolerance)))
    elif by_ids and counts[NEAR_MISS]:
        sentences.append(
            tr("Lines connect by their end ids, so near misses need their ids corrected.")
        )
    return sentences


def _as_table(found: list[Finding], crs: str) -> Table:
    columns = {
        "kind": np.array([finding.kind for finding in found], str),
        "detail": np.array([finding.detail for finding in found], str),
        "metres": np.array([finding.metres for finding in found], float),
    }
    return Table(columns, points(np.reshape([finding.xy for finding in found], (-1, 2)), crs))
