import os

from rffa.core.solver.kernels.cache import cache_folder
from rffa.scripts.qgis_process import KERNELS

# The same folder as the plugin's tests give their worker, so that kernels compile once.
os.environ["NUMBA_CACHE_DIR"] = str(cache_folder(KERNELS))
os.environ["LC_ALL"] = "C.UTF-8"  # the plugin speaks the system's language; the tests read English
os.environ.pop("LANGUAGE", None)
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
