"""The convergence plot."""

from __future__ import annotations

from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from .contest import Contest
from .programme import DEFAULT, PAPER

_COLOURS = {DEFAULT: "#0072b2", PAPER: "#d55e00"}
_LEAST_PERCENT = 1e-4  # a log axis has no place for a gap of 0
_PANEL_INCHES = 4.0


def draw_convergence(contests: list[Contest], path: Path) -> None:
    """A panel for each contest in which both methods ran."""
    shown = [contest for contest in contests if _COLOURS.keys() <= contest.finishes.keys()]
    figure = Figure((_PANEL_INCHES * len(shown), _PANEL_INCHES), layout="constrained")
    panels = figure.subplots(1, len(shown), sharey=True, squeeze=False)[0]
    for panel, contest in zip(panels, shown):
        _draw_panel(panel, contest)
    panels[0].set_ylabel("Best plan above the best lower bound")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=120)


def _draw_panel(panel: Axes, contest: Contest) -> None:
    panel.tick_params(which="minor", labelbottom=False, labelleft=False)  # they would collide
    for name, colour in _COLOURS.items():
        seconds, objectives, _ = contest.finishes[name].outcome.history.T
        percent = [max(100 * contest.gap(objective), _LEAST_PERCENT) for objective in objectives]
        panel.step(seconds, percent, "o-", where="post", markevery=[-1], color=colour, label=name)
    panel.set(title=contest.title, xlabel="Seconds", xscale="log", yscale="log")
    panel.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    panel.yaxis.set_major_formatter(StrMethodFormatter("{x:,g}%"))
    panel.grid(alpha=0.3)
