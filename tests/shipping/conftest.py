import pytest

from rffa.scripts.package import write_zip


@pytest.fixture(scope="session")
def plugin_zip(tmp_path_factory):
    return write_zip(tmp_path_factory.mktemp("dist"))
