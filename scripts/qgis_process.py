"""Running the plugin through the real qgis_process, in a profile of its own."""

from __future__ import annotations

import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
KERNELS = ROOT / "build" / "profile" / "kernels"


class QgisProcess:
    def __init__(
        self,
        home: Path = ROOT / "build" / "qgis",
        plugin: Path = ROOT,
        python: str = sys.executable,
    ) -> None:
        """With "" for ``python``, the plugin has to find its solver as it would for a user."""
        self.profile = home / "profile" / "profiles" / "default"
        _link(home / "plugins" / "rffa", plugin)
        if plugin == ROOT:  # so that the checkout's kernels are compiled only once
            KERNELS.mkdir(parents=True, exist_ok=True)
            _link(self.profile / "rffa" / "kernels", KERNELS)
        # Debian 12's wrapper script passes an option that the program rejects.
        self._program = shutil.which("qgis_process.bin") or "qgis_process"
        self._environment = {
            **os.environ,
            "RFFA_PYTHON": python,
            "QT_QPA_PLATFORM": "offscreen",
            "QGIS_PLUGINPATH": str(home / "plugins"),
            "QGIS_CUSTOM_CONFIG_PATH": str(home / "profile"),
            "XDG_DATA_HOME": str(home / "data"),
        }
        if "* rffa" not in self.call("plugins"):
            self.call("plugins", "enable", "rffa")

    def shell(self, script: str, folder: Path) -> str:
        """Runs commands as the manual shows them, and stops at the first that fails."""
        programs = {"qgis_process": self._program, "python3": sys.executable}
        aliases = (f'{name}() {{ command {shlex.quote(p)} "$@"; }}' for name, p in programs.items())
        return self._output(["sh", "-ec", "\n".join([*aliases, script])], folder)

    def call(self, *words: str) -> str:
        return self._output([self._program, *words])

    def run(self, algorithm: str, **parameters: object) -> dict[str, Any]:
        """What qgis_process prints as JSON, with the keys "results" and "log"."""
        pairs = [f"{name}={value}" for name, value in parameters.items()]
        printed = self.call("run", f"rffa:{algorithm}", "--json", "--", *pairs)
        answer: dict[str, Any] = json.loads(printed[printed.index("{") :])
        return answer

    def _output(self, command: list[str], folder: Path | None = None) -> str:
        done = subprocess.run(
            command, env=self._environment, cwd=folder, capture_output=True, text=True
        )
        if done.returncode:
            raise RuntimeError(f"{' '.join(command)} failed:\n{done.stderr}")
        return done.stdout


def _link(link: Path, target: Path) -> None:
    link.parent.mkdir(parents=True, exist_ok=True)
    if link.is_dir() and not link.is_symlink():
        shutil.rmtree(link)
    link.unlink(missing_ok=True)
    link.symlink_to(target)
