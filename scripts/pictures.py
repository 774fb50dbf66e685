"""The manual's maps of the samples. Usage: pictures.py FOLDER"""

from __future__ import annotations

import re
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from demo import SOURCE, assign_sample, map_flows, sample_layer
from qgis_process import ROOT, QgisProcess

_DPI = 135  # sharp on a page of text, and under 500 kB


def map_shanghai_tree(qgis: QgisProcess, folder: Path, output: Path) -> None:
    tree = folder / "shanghai.gpkg"
    region = "SHANGHAI;SONGJIANG;JINSHAN;LUCHAOGANG"
    link = {"FROM": "SUZHOU", "TO": "SHANGHAI"}
    qgis.run("selectlink", PLAN=folder / "plan.rffa", **link, DESTINATIONS=region, OUTPUT=tree)
    qgis.run(
        "flowmap",
        FLOWS=tree,
        NETWORK=sample_layer(folder, "lines"),
        TITLE="Freight for the Shanghai region through Suzhou",
        SOURCE=SOURCE,
        DPI=_DPI,
        OUTPUT=output,
    )


def map_railway(qgis: QgisProcess, folder: Path, images: Path) -> None:
    """By the commands of the pages that show it."""
    pages = (ROOT / "docs" / name for name in ("railway-study.md", "criticality.md"))
    text = "".join(page.read_text(encoding="utf-8") for page in pages)
    qgis.shell("".join(re.findall(r"```sh\n(.*?)```", text, re.DOTALL)), folder)
    for name in ("commodities.png", "losses.png"):
        shutil.copy(folder / name, images)


def main(images: Path) -> None:
    qgis = QgisProcess()
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        assign_sample(qgis, folder)
        map_flows(qgis, folder, images / "flows.png", DPI=_DPI)
        qgis.run("flowmap", FLOWS=folder / "trees.gpkg", DPI=_DPI, OUTPUT=images / "trees.png")
        map_shanghai_tree(qgis, folder, images / "tree.png")
        map_railway(qgis, folder, images)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
