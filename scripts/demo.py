"""From the sample to a printed flow map, through qgis_process. Usage: demo.py FOLDER"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from qgis_process import QgisProcess

SOURCE = "RFFA's sample. Places are approximate; demand and capacities are generated."
_FIRST_FINDING = "are carried"


def assign_sample(qgis: QgisProcess, folder: Path) -> dict[str, Any]:
    """Writes sample.gpkg, flows.gpkg, trees.gpkg and plan.rffa."""
    folder.mkdir(parents=True, exist_ok=True)
    qgis.run("sample", OUTPUT=folder / "sample.gpkg")
    return qgis.run(
        "assign",
        **{name.upper(): sample_layer(folder, name) for name in ("lines", "stations", "demand")},
        FLOWS=folder / "flows.gpkg",
        TREES=folder / "trees.gpkg",
        PLAN=folder / "plan.rffa",
    )


def sample_layer(folder: Path, name: str) -> str:
    return f"{folder / 'sample.gpkg'}|layername={name}"


def map_flows(qgis: QgisProcess, folder: Path, output: Path, **more: object) -> None:
    qgis.run(
        "flowmap",
        FLOWS=folder / "flows.gpkg",
        STATIONS=sample_layer(folder, "stations"),
        RANK_FIELD="receives",
        TITLE="Rail freight on China's main corridors",
        SOURCE=SOURCE,
        OUTPUT=output,
        **more,
    )


def findings(log: dict[str, list[str]]) -> list[str]:
    """The log's closing sentences, without its account of reading and solving."""
    lines = log["info"]
    first = next(number for number, line in enumerate(lines) if _FIRST_FINDING in line)
    return lines[first:] + log.get("warning", [])


def main(folder: Path) -> None:
    qgis = QgisProcess()
    print(f"Assigning {SOURCE}")
    print("The first run compiles the solver: allow a minute.\n", flush=True)
    print(*findings(assign_sample(qgis, folder)["log"]), sep="\n", flush=True)
    map_flows(qgis, folder, folder / "map.pdf")
    print(f"\nThe layers open styled in QGIS: {folder / 'flows.gpkg'} and {folder / 'trees.gpkg'}")
    print(f"The map is {folder / 'map.pdf'}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
