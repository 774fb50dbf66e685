"""QGIS's side of the plugin on another Python. make test-windows and make test-oldest run these."""

import pytest
import stand_in_qgis

from rffa.scripts.qgis_process import KERNELS


@pytest.fixture(scope="session", autouse=True)
def _profile():
    from rffa.rffa_qgis.common import folders

    folders.profile = lambda: KERNELS.parent  # so that the kernels are compiled only once


@pytest.fixture(scope="session")
def installed(_profile):
    """The Python of a real install, from the package index."""
    from rffa.rffa_qgis.runtime.installer import install_solver
    from rffa.rffa_qgis.runtime.package_source import PackageSource

    return install_solver(PackageSource(), None, stand_in_qgis.QgsProcessingFeedback())


stand_in_qgis.install()
