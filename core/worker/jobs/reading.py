"""The layers and tables of a request."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from ...errors import InputError
from ...io.layer import Layer
from ...io.od.reader import file_header, read_demand_file, read_demand_layer
from ...io.od.rows import DemandRows
from ...network.build import NetworkBuild, build_network
from ...network.settings import NetworkSettings
from ...text import tr

Request = dict[str, Any]


def layer_from(content: Request | None, decimal_mark: str = "") -> Layer | None:
    if content is None:
        return None
    wkb = [bytes.fromhex(each) for each in content["wkb"]]
    return Layer(**{**content, "wkb": wkb, "decimal_mark": decimal_mark})


def network_from(request: Request) -> NetworkBuild:
    lines, stations = (layer_from(request[key], request["mark"]) for key in ("lines", "stations"))
    assert lines is not None
    return build_network(lines, stations, NetworkSettings(**request["network"]))


def demand_from(request: Request) -> DemandRows:
    source, mark = request["demand"], request["mark"]
    if "header" not in source:
        path = Path(source["file"])
        return read_demand_file(path, source["columns"], source["sheet"], decimal_mark=mark)
    if source["layer"] is None:
        return _behind_layer(source, mark)
    layer = source["layer"]
    columns = [layer["cells"][name] for name in source["header"]]
    cells = source["header"], columns, layer["feature_ids"], source["chosen"]
    rows = read_demand_layer(layer["name"], *cells, decimal_mark=mark)
    if source["file"] and not np.isin(rows.volume, _behind_layer(source, mark).volume).all():
        raise _misread(source)
    return rows


def _behind_layer(source: Request, mark: str) -> DemandRows:
    """Read a layer's text file itself: QGIS takes 45.920 for 45.92, and any encoding for UTF-8."""
    path, as_qgis_reads_it = Path(source["file"]), source["header"]
    header = file_header(path, source["chosen"]) if any(source["chosen"]) else []
    same = dict(zip(as_qgis_reads_it, header)) if len(header) == len(as_qgis_reads_it) else {}
    misnamed = set(as_qgis_reads_it) - set(header)
    names = [same.get(name) if name in misnamed else name for name in source["chosen"]]
    if None in names:
        raise _misread(source)
    return read_demand_file(path, ";".join(map(str, names)).rstrip(";"), decimal_mark=mark)


def _misread(source: Request) -> InputError:
    text = tr("QGIS has misread “{file}”. Give it as “Demand file” (DEMAND_FILE), not as a layer.")
    return InputError(text.format(file=source["file"]))
