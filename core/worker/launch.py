"""The script that starts the worker: ``python launch.py MODULE_OF_JOBS``.

With ``--tasks`` it starts one of the local runner's children instead.
It loads the plugin as ``rffa`` whatever its folder is called, and whether or not it is installed.
"""

import importlib
import importlib.util
import sys
from pathlib import Path


def main() -> None:
    folder = Path(__file__).resolve().parent
    sys.path[:] = [entry for entry in sys.path if Path(entry).resolve() != folder]
    spec = importlib.util.spec_from_file_location("rffa", folder.parents[1] / "__init__.py")
    if spec is None:
        sys.exit(f"There is no plugin in {folder.parents[1]}.")
    sys.modules["rffa"] = importlib.util.module_from_spec(spec)
    if sys.argv[1] == "--tasks":
        importlib.import_module("rffa.core.planning.runners.local").serve_tasks()
    else:
        importlib.import_module("rffa.core.worker.server").serve(sys.argv[1])


if __name__ == "__main__":
    main()
