import subprocess
import sys
from pathlib import Path

import pytest

from rffa.scripts.package import write_zip

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def plugin_zip(tmp_path_factory):
    return write_zip(tmp_path_factory.mktemp("dist"))


@pytest.fixture(scope="session")
def wheels(tmp_path_factory):
    """A folder of wheels, made as the manual says."""
    folder = tmp_path_factory.mktemp("the wheels")
    download = [sys.executable, "-m", "pip", "download", "--quiet", "--only-binary=:all:"]
    subprocess.run([*download, "-d", folder, "-r", ROOT / "requirements.txt", "pip"], check=True)
    return folder
