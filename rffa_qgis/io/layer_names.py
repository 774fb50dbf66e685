"""Names that tell one run's temporary layers from those of the runs before it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext


def number_layers(
    algorithm: QgsProcessingAlgorithm, results: Mapping[str, Any], context: QgsProcessingContext
) -> None:
    """“Flows”, then “Flows 2” and so on. All the layers of a run get the same number.

    A name that the user gave stays, and QGIS names a saved layer after its file or table. A year,
    as in “Flows 2030”, is not taken for the number of a run.
    """
    if (project := context.project()) is None:
        return
    titles = {p.name(): p.description() for p in algorithm.destinationParameterDefinitions()}
    pattern = re.compile(rf"(?:{'|'.join(map(re.escape, titles.values()))})(?: (\d{{1,3}}))?")
    taken = (pattern.fullmatch(layer.name()) for layer in project.mapLayers().values())
    last = max((int(match[1] or 1) for match in taken if match), default=0)
    for name, title in titles.items():
        if last and context.willLoadLayerOnCompletion(results.get(name) or ""):
            details = context.layerToLoadOnCompletionDetails(results[name])
            if details.name == title:
                details.name = f"{title} {last + 1}"
