"""A plan against counts: where it has too much and too little, and by how much."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsVectorLayer

from ...core import schema
from ...core.analysis.validation.fit import CLOSE, agreement_labels, fit_of, suspect_label
from ...core.text import in_words, tr
from ..styles.bands import ABOVE_BANDS, Bands
from ..styles.query import has_any, largest, matching
from ..styles.symbology import LayerStyle, line, renderer, rule, section
from .annotations import Figure
from .kind import PrintedKind

_CONDITIONS = (
    f'abs("difference") <= {CLOSE} * "observed"',
    f'"difference" < -{CLOSE} * "observed"',
    f'"difference" > {CLOSE} * "observed"',
)
_SUSPECT_MM = 0.8  # whatever the difference, which is no error of the plan's
_FIGURE_FIELDS = "observed", "modelled", "suspect", "before", "held_out"


def validation_styles(layer: QgsVectorLayer, per_mm: float | None = None) -> list[LayerStyle]:
    bands = Bands("difference", largest(layer, "difference"), per_mm)
    suspect = '"suspect" = 1' if "suspect" in layer.fields().names() else "FALSE"
    rules = [
        rule(label, f"{condition} AND NOT ({suspect})", bands.symbol(colour, level))
        for level, ((label, colour), condition) in enumerate(zip(agreement_labels(), _CONDITIONS))
    ]
    if has_any(layer, suspect):
        label, colour = suspect_label()
        rules.insert(0, rule(label, suspect, line(colour, _SUSPECT_MM, ABOVE_BANDS)))
    symbology = renderer(
        section(tr("Against the counts"), rules[::-1]), bands.key(tr("Difference"))
    )
    return [LayerStyle("validation", tr("Against the counts"), symbology)]


def validation_figures(counts: QgsVectorLayer) -> list[Figure]:
    known = counts.fields().names()
    fields = [name for name in _FIGURE_FIELDS if name in known]
    rows = [[arc[name] for name in fields] for arc in matching(counts, '"difference" IS NOT NULL')]
    columns = dict(zip(fields, np.array(rows, float).reshape(-1, len(fields)).T))
    observed = columns["observed"]
    trusted, fit = columns.get("suspect", 0 * observed) == 0, fit_of(observed, columns["modelled"])

    def r2(field: str) -> str:
        return _rounded(fit_of(observed[trusted], columns[field][trusted]).r2)

    on_all = Figure(_rounded(fit.r2), tr("r² on all counts"))
    ratio = Figure(_rounded(fit.ratio), tr("modelled over observed"))
    if "held_out" in columns:
        fitted = tr("r² without suspects, before and after the fit")
        held_out = Figure(r2("held_out"), tr("the same, on corridors left out of the fit"))
        return [Figure(f"{r2('before')} → {r2('modelled')}", fitted), held_out, on_all]
    if not trusted.all():
        return [on_all, Figure(r2("modelled"), tr("r² without suspects")), ratio]
    error = Figure(in_words(fit.rmse), tr("typical error on a link (RMSE)"))
    return [on_all, ratio, error] if rows else []


def _rounded(number: float) -> str:
    return "–" if math.isnan(number) else f"{number:.2f}"


KIND = PrintedKind(
    output=schema.VALIDATION,
    styles=validation_styles,
    figures=validation_figures,
    title=lambda _: tr("Modelled rail freight against counts"),
    reading=lambda: tr("Band width shows the difference. Only lines with a count are drawn."),
    width_field="difference",
)
