import subprocess
import sys
from pathlib import Path

from qgis.core import QgsVectorLayer

DEMO = Path(__file__).parents[2] / "scripts" / "demo.py"


def test_the_demo_says_what_it_found_and_leaves_styled_layers_and_a_map(tmp_path):
    done = subprocess.run([sys.executable, DEMO, tmp_path], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    for words in (
        "are generated",
        "t are carried",
        "The plan is proved",
        str(tmp_path / "map.pdf"),
    ):
        assert words in done.stdout
    assert (tmp_path / "map.pdf").read_bytes().startswith(b"%PDF")
    for name in ("flows.gpkg", "trees.gpkg"):
        reopened = QgsVectorLayer(str(tmp_path / name))
        assert reopened.renderer().type() == "RuleRenderer"
