"""The plugin's modules, on this Python and its numpy."""

import ast
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import numpy as np

from rffa.rffa_qgis.common.folders import PLUGIN


def test_every_module_is_imported_and_numpy_has_every_name_that_they_use():
    for path in (PLUGIN / "rffa_qgis").rglob("[!_]*.py"):
        import_module(".".join(["rffa", *path.relative_to(PLUGIN).with_suffix("").parts]))
    loaded = [module for name, module in sys.modules.items() if name.startswith("rffa.")]
    trees = (ast.parse(Path(module.__file__).read_bytes()) for module in loaded if module.__file__)
    names = {ast.unparse(n) for tree in trees for n in ast.walk(tree) if type(n) is ast.Attribute}
    used = [name.split(".")[1:] for name in names if name.startswith("np.") and "(" not in name]
    assert len(used) > 20
    for path in used:
        reduce(getattr, path, np)
