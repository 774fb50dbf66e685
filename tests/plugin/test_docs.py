import re
import shlex
from pathlib import Path

from toolbox import rows

from rffa.scripts.qgis_process import QgisProcess

PAGE = Path(__file__).parent.parent.parent / "docs" / "assign.md"


def test_the_what_if_example_runs_in_qgis_process(tmp_path, monkeypatch):
    qgis, shared = QgisProcess(), []
    monkeypatch.chdir(tmp_path)
    script = re.search(r"```sh\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)[1]
    for program, *words in map(shlex.split, script.replace("\\\n", "").splitlines()):
        if program == "set":
            shared = words[1:]
        else:
            qgis.call(*(each for word in words for each in (shared if word == "$@" else [word])))
    through = [{row["to_id"] for row in rows(f"{name}.gpkg")} for name in ("base", "closed")]
    assert through[0] - through[1] == {"SUZHOU"}
