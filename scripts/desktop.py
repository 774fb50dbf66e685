"""Running a script in the real QGIS desktop, on a virtual screen and in a profile of its own."""

from __future__ import annotations

import os
import subprocess
from pathlib import Path

# So that the desktop calls no server of its own accord.
_QUIET = r"""
[core]
NewsFeed\httpsfeedqgisorg\disabled=true
[app]
news-feed\items\httpsfeedqgisorg\disabled=true
[plugin-manager]
automatically-check-for-updates=false
"""
_NOT_A_USERS = ("RFFA_PYTHON", "QT_QPA_PLATFORM", "NUMBA_CACHE_DIR", "PYTHONDONTWRITEBYTECODE")
_HUNG_AFTER_SECONDS = 2400


def run_in_desktop(script: Path, home: Path, **variables: object) -> None:
    """The script has to end QGIS itself."""
    home.mkdir(parents=True, exist_ok=True)
    (home / "quiet.ini").write_text(_QUIET)
    environment = {name: value for name, value in os.environ.items() if name not in _NOT_A_USERS}
    environment.update({name: str(value) for name, value in variables.items()})
    screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x1000x24"]
    qgis = ["qgis", "--nologo", "--noversioncheck", "--lang", "en", "--profiles-path", str(home)]
    qgis += ["--globalsettingsfile", str(home / "quiet.ini"), "--code", str(script)]
    subprocess.run([*screen, *qgis], env=environment, check=True, timeout=_HUNG_AFTER_SECONDS)
