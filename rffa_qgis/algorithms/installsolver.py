"""rffa:installsolver"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingOutputString

from ...core.errors import RffaError
from ...core.text import tr
from ..common.run import Run
from ..parameters import declare
from ..parameters.declare import Parameter, basic
from ..runtime.installs import installed_python
from ..runtime.interpreter import named_python
from ..runtime.pythons import Python
from .base import Algorithm, Group


class InstallSolver(Algorithm):
    in_group = Group.START
    needs_solver = False

    def displayName(self) -> str:
        return tr("Install the solver")

    def shortHelpString(self) -> str:
        return tr(
            "Downloads the Python packages that RFFA's solver needs, about 150 MB, and prepares"
            " them for this computer. It is done once and takes a few minutes. Just press Run.\n"
            "They go into a folder of their own in your QGIS profile, so no administrator is needed"
            " and QGIS's own packages stay as they are. QGIS's proxy is used. If the install fails,"
            " an earlier one goes on working.\n"
            "If the download is slow or blocked, give a mirror or a folder of wheels."
        )

    def declared(self) -> Iterator[Parameter]:
        mirror = tr("The address of a Python package index. It usually ends in /simple.")
        yield basic(declare.text("MIRROR", tr("Mirror"), mirror))
        wheels = tr("For a computer with no internet: the packages as *.whl files.")
        yield basic(declare.folder("WHEELS", tr("Folder of wheels"), wheels))
        base = tr("Only if QGIS's own will not do: another Python's program, 3.9 or later.")
        yield declare.file("BASE_PYTHON", tr("Python to build on"), base, tr("All files (*)"))
        dask = tr("Only for running scans and investment searches on other computers.")
        yield declare.optional(declare.flag("CLUSTER", tr("Add Dask, for clusters"), dask))
        again = tr("Fetches the newest packages. Any other parameter does so too.")
        yield declare.flag("REINSTALL", tr("Install again even if the solver works"), again)

    def initAlgorithm(self, configuration: Any = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputString("PYTHON", tr("The solver's Python")))

    def execute(self, run: Run) -> dict[str, Any]:
        from ..runtime.installer import install_solver
        from ..runtime.package_source import PackageSource

        source = PackageSource(
            run.text("MIRROR").strip(), _path(run, "WHEELS"), run.flag("CLUSTER")
        )
        base = _path(run, "BASE_PYTHON")
        afresh = source.is_chosen or source.extras or base or run.flag("REINSTALL")
        python = None if afresh else _working_install(run)
        python = python or install_solver(source, base, run.feedback)
        if (named := named_python()) and named.path != python.path:
            text = tr(
                "The solver is installed, but “{python}” is used in its place while RFFA_PYTHON or"
                " the provider's setting names it."
            )
            run.feedback.pushWarning(text.format(python=named.path))
            return {"PYTHON": str(named.path)}
        run.feedback.pushInfo(tr("The solver is ready. To try it, run “Create sample data”."))
        return {"PYTHON": str(python.path)}


def _path(run: Run, parameter: str) -> Path | None:
    return Path(run.file(parameter)).absolute() if run.file(parameter) else None


def _working_install(run: Run) -> Python | None:
    from ..runtime.installer import try_solver

    if (python := installed_python()) is None:
        return None
    try:
        try_solver(python, run.feedback)
    except RffaError:
        run.feedback.pushInfo(tr("The installed solver does not work, so it is installed again."))
        return None
    run.feedback.pushInfo(tr("The solver was installed already, and it works."))
    return python
