"""Which plan file a layer of flows came from.

A layer that a batch run wrote does not say, and a later run may have replaced the file that a
layer names. So a plan is a layer's own only if it has the same tonnes on the same lines.
"""

from __future__ import annotations

import zipfile
import zlib
from collections import defaultdict
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsFeatureRequest, QgsProviderRegistry, QgsVectorLayer

from ...core.schema import FLOWS
from ..common import compat
from ..parameters.saved_plan import PLAN_PROPERTY, latest_plan

_ROUNDING = 0.01  # tonnes, which a format with fixed decimals may lose
_UNREADABLE = OSError, ValueError, KeyError, EOFError, MemoryError, zipfile.BadZipFile, zlib.error


def is_flows(layer: Any) -> bool:
    return isinstance(layer, QgsVectorLayer) and FLOWS.is_among(layer.fields().names())


def file_of(layer: QgsVectorLayer) -> Path | None:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return Path(parts["path"]) if parts.get("path") else None


def own_plan(flows: QgsVectorLayer) -> str:
    """Looked for where the layer says, beside its file, and in the last run; else empty."""
    beside = []
    if file := file_of(flows):
        beside = sorted(file.parent.glob("*.rffa"), key=lambda plan: plan.stem != file.stem)
    return first_that_fits(flows, flows.customProperty(PLAN_PROPERTY, ""), *beside, latest_plan())


def first_that_fits(flows: QgsVectorLayer, *plans: str | Path) -> str:
    """The layer then remembers it. Empty if none does."""
    request = QgsFeatureRequest().setFlags(compat.WITHOUT_GEOMETRY)
    request.setSubsetOfAttributes(["line_id", "volume"], flows.fields())
    arcs = [(arc["line_id"], arc["volume"]) for arc in flows.getFeatures(request)]
    for plan in map(str, filter(None, plans)):
        with suppress(TypeError, *_UNREADABLE):  # a NULL in the layer is a TypeError
            volumes = _volumes(plan)
            if all(
                any(abs(float(volume) - own) <= _ROUNDING for own in volumes[int(line)])
                for line, volume in arcs
            ):
                flows.setCustomProperty(PLAN_PROPERTY, plan)
                return plan
    return ""


def _volumes(plan: str) -> dict[int, list[float]]:
    """Of each line's arcs. Only the worker can load a whole plan."""
    volumes = defaultdict(list)
    with np.load(plan, allow_pickle=False) as file:
        for line, volume in zip(file["network/line_id"].tolist(), file["plan/volume"].tolist()):
            volumes[line].append(volume)
    return volumes
