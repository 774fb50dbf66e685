"""A plan against counts: where it has too much and too little, and by how much."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsVectorLayer

from ...core import schema
from ...core.analysis.validation.fit import CLOSE, agreement_labels, fit_of
from ...core.text import in_words, tr
from ..styles.bands import Bands
from ..styles.query import largest, matching
from ..styles.symbology import LayerStyle, renderer, rule, section
from .annotations import Figure
from .kind import PrintedKind

_CONDITIONS = (
    f'abs("difference") <= {CLOSE} * "observed"',
    f'"difference" < -{CLOSE} * "observed"',
    f'"difference" > {CLOSE} * "observed"',
)


def validation_styles(layer: QgsVectorLayer, per_mm: float | None = None) -> list[LayerStyle]:
    bands = Bands("difference", largest(layer, "difference"), per_mm)
    rules = [
        rule(label, condition, bands.symbol(colour, level))
        for level, ((label, colour), condition) in enumerate(zip(agreement_labels(), _CONDITIONS))
    ]
    symbology = renderer(
        section(tr("Against the counts"), rules[::-1]), bands.key(tr("Difference"))
    )
    return [LayerStyle("validation", tr("Against the counts"), symbology)]


def validation_figures(counts: QgsVectorLayer) -> list[Figure]:
    rows = [
        (arc["observed"], arc["modelled"]) for arc in matching(counts, '"difference" IS NOT NULL')
    ]
    fit = fit_of(*np.reshape(rows, (-1, 2)).T)
    figures = [
        (fit.r2, Figure(f"{fit.r2:.2f}", tr("r², the squared correlation"))),
        (fit.ratio, Figure(f"{fit.ratio:.2f}", tr("modelled over observed"))),
        (fit.rmse, Figure(in_words(fit.rmse), tr("typical error on a link (RMSE)"))),
    ]
    return [figure for number, figure in figures if not math.isnan(number)]


KIND = PrintedKind(
    output=schema.VALIDATION,
    styles=validation_styles,
    figures=validation_figures,
    title=lambda _: tr("Modelled rail freight against counts"),
    reading=lambda: tr("Band width shows the difference. Only lines with a count are drawn."),
    width_field="difference",
)
