"""The ZIP that QGIS installs. Usage: package.py FOLDER, or --list for the files in it."""

from __future__ import annotations

import sys
from configparser import ConfigParser
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

ROOT = Path(__file__).resolve().parent.parent

# Named, so that nothing that happens to lie in the checkout is published.
_CONTENTS = (
    *("__init__.py", "metadata.txt", "requirements.txt", "LICENSE", "README.md"),
    *("core/**/*.py", "core/sample_data/*.txt", "rffa_qgis/**/*.py"),
    *("icons/*.svg", "i18n/*.qm", "i18n/README.md", "models/*.model3"),
    *("docs/*.md", "docs/images/*.png", "docs/images/*.svg"),
)
_PLAIN_FILE = 0o100644 << 16


def write_zip(folder: Path) -> Path:
    """The same sources give the same bytes: entries carry no time."""
    metadata = ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    target = folder / f"rffa-{metadata['general']['version']}.zip"
    folder.mkdir(parents=True, exist_ok=True)
    with ZipFile(target, "w") as archive:
        for path in _files():
            entry = ZipInfo(f"rffa/{path.relative_to(ROOT).as_posix()}")
            entry.external_attr = _PLAIN_FILE
            archive.writestr(entry, path.read_bytes(), ZIP_DEFLATED)
    return target


def _files() -> list[Path]:
    found = {pattern: sorted(ROOT.glob(pattern)) for pattern in _CONTENTS}
    if lacking := [pattern for pattern, paths in found.items() if not paths]:
        sys.exit(f"The plugin lacks {', '.join(lacking)}.")
    return [path for paths in found.values() for path in paths]


if __name__ == "__main__":
    if sys.argv[1] == "--list":
        print(*(path.relative_to(ROOT) for path in _files()))
    else:
        print(write_zip(Path(sys.argv[1])))
