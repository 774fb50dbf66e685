"""The report of a network check."""

from __future__ import annotations

import os
from collections.abc import Sequence

import numpy as np

from .. import colours
from ..arrays import Floats
from ..checks.findings import Finding, ProblemTable, leading
from ..checks.warning_order import HeldWarnings
from ..errors import require_type
from ..schema import LEADING, NEAR_MISS, problem_kinds
from ..text import format_number, tr
from .html import Column, Html, lead, page, saved, section, table
from .svg_map import Lines, Points, network_map
from .warning_list import verdict_box, warnings_section

_MOST_ROWS = 25


def network_report(problems: ProblemTable, path: str | os.PathLike[str] | None = None) -> str:
    """The ``REPORT`` of ``rffa:checknetwork``, as HTML: what to mend first, a map, and the lists.

    Args:
        problems: From ``check_network``.
        path: A file to save the page in as well.
    """
    require_type(problems, ProblemTable, "check_network")
    return saved(network_page(problems), path)


def network_page(problems: ProblemTable, held: HeldWarnings | None = None) -> str:
    component = problems.arcs.columns["component"]
    groups = {
        kind: [finding for finding in problems.findings if finding.kind == code]
        for code, kind in problem_kinds().items()
    }
    lines = [
        Lines(tr("Main network"), colours.SLATE, component == 1),
        Lines(tr("Other pieces"), colours.ORANGE, component > 1),
    ]
    first = leading(problems.findings, LEADING)
    marks = Points(tr("Look at these first"), colours.INK, _positions(first), numbered=True)
    dots = [
        Points(kind.label, kind.colour, _positions([f for f in some if _is_marked(f, first)]))
        for kind, some in groups.items()
    ]
    picture = network_map(problems.arcs.shapes, lines, [*dots, marks])
    opening = lead(problems.sentences), section(tr("Look at these first"), _listed(first)), picture
    lists = (section(kind.label, _listed(some)) for kind, some in groups.items())
    verdict = verdict_box(held, is_solved=False)
    return page(tr("Rail network check"), verdict, *opening, *lists, warnings_section(held))


def _is_marked(finding: Finding, first: Sequence[Finding]) -> bool:
    """Hundreds of harmless near misses would hide the rest."""
    is_minor = finding.kind == NEAR_MISS and bool(first) and not 0 < finding.rank <= _MOST_ROWS
    return not (is_minor or np.isnan(finding.xy).any())


def _positions(found: Sequence[Finding]) -> Floats:
    return np.reshape([finding.xy for finding in found], (-1, 2))


def _listed(found: Sequence[Finding]) -> Html:
    """By rank, and then the furthest first, where there are distances."""
    rows = sorted(found, key=lambda f: (f.rank or np.inf, -np.nan_to_num(f.metres)))[:_MOST_ROWS]
    ranks = Column(tr("Rank"), [f.rank or np.nan for f in rows], format_number)
    details = Column(tr("Problem"), [f.detail for f in rows])
    return table([ranks, details] if any(f.rank for f in rows) else [details], len(found))
