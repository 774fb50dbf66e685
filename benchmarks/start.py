"""``python -m rffa.benchmarks.start``: what the plugin adds to the start of the QGIS desktop."""

from __future__ import annotations

import json
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from zipfile import ZipFile

from ..scripts.desktop import run_in_desktop
from ..scripts.package import write_zip

_STARTS = 8
# It runs when the desktop is up, and loads the plugin by the calls that QGIS itself makes.
_TIMER = """
import json, os, time, qgis.utils
began = int(open("/proc/self/stat").read().rpartition(")")[2].split()[19])
up = time.clock_gettime(time.CLOCK_BOOTTIME)
if qgis.utils.loadPlugin("rffa") and qgis.utils.startPlugin("rffa"):
    seconds = up - began / os.sysconf("SC_CLK_TCK"), time.clock_gettime(time.CLOCK_BOOTTIME) - up
    with open(os.environ["TIMES"], "a") as times:
        print(json.dumps(seconds), file=times)
os._exit(0)
"""


def time_starts(folder: Path) -> list[tuple[float, float]]:
    """QGIS's seconds and the plugin's, for each start."""
    with ZipFile(write_zip(folder)) as archive:
        archive.extractall(folder / "plugins")
    timer, times = folder / "timer.py", folder / "times"
    timer.write_text(_TIMER)
    for _ in range(_STARTS):
        run_in_desktop(timer, folder / "home", QGIS_PLUGINPATH=folder / "plugins", TIMES=times)
    return [json.loads(line) for line in times.read_text().splitlines()]


def main() -> None:
    with TemporaryDirectory() as scratch:
        first, *later = time_starts(Path(scratch))
    usual = tuple(map(median, zip(*later)))
    for name, (qgis, plugin) in {"First start": first, "Median of the rest": usual}.items():
        print(f"{name}: QGIS {qgis:.2f} s, RFFA {plugin:.3f} s more ({plugin / qgis:.1%})")


if __name__ == "__main__":
    main()
