"""The report of a network check."""

from __future__ import annotations

import os
from collections.abc import Sequence

import numpy as np

from .. import colours
from ..arrays import Floats
from ..checks.findings import Finding, ProblemTable
from ..errors import require_type
from ..schema import problem_kinds
from ..text import tr
from .html import Column, Html, lead, page, saved, section, table
from .svg_map import Lines, Points, network_map

_MOST_ROWS = 25


def network_report(problems: ProblemTable, path: str | os.PathLike[str] | None = None) -> str:
    """The ``REPORT`` of ``rffa:checknetwork``, as HTML: a map of the problems, and their lists.

    Args:
        problems: From ``check_network``.
        path: A file to save the page in as well.
    """
    require_type(problems, ProblemTable, "check_network")
    component = problems.arcs.columns["component"]
    groups = {
        kind: [finding for finding in problems.findings if finding.kind == code]
        for code, kind in problem_kinds().items()
    }
    lines = [
        Lines(tr("Main network"), colours.SLATE, component == 1),
        Lines(tr("Other pieces"), colours.ORANGE, component > 1),
    ]
    dots = [Points(kind.label, kind.colour, _positions(some)) for kind, some in groups.items()]
    lists = (section(kind.label, _listed(some)) for kind, some in groups.items())
    picture = network_map(problems.arcs.shapes, lines, dots)
    return saved(page(tr("Rail network check"), lead(problems.sentences), picture, *lists), path)


def _positions(found: Sequence[Finding]) -> Floats:
    return np.reshape([f.xy for f in found if not np.isnan(f.xy).any()], (-1, 2))


def _listed(found: Sequence[Finding]) -> Html:
    """The furthest first, where there are distances."""
    ranked = sorted(found, key=lambda finding: -np.nan_to_num(finding.metres))
    return table([Column(tr("Problem"), [f.detail for f in ranked[:_MOST_ROWS]])], len(found))
