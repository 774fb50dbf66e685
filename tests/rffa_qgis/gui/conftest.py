import pytest
from qgis.PyQt import sip


@pytest.fixture
def open_dialog(qgis_iface, monkeypatch, results_loaded):
    """Opens an entry's dialog as the toolbox does, or with parameters as history does."""
    import processing

    for name in ("browserModel", "activeLayer"):  # which the stand-in for the desktop may lack
        monkeypatch.setattr(qgis_iface, name, lambda: None, raising=False)
    opened = []

    def open_one(entry, parameters=None):
        opened.append(processing.createAlgorithmDialog(f"rffa:{entry}", parameters or {}))
        opened[-1].show()
        return opened[-1]

    yield open_one
    for dialog in opened:
        sip.delete(dialog)
