"""What tells two copies of RFFA apart, even if their versions have the same number."""

import hashlib
from pathlib import Path

from ... import __version__


def _source_hash() -> str:
    core = Path(__file__).resolve().parents[2]
    texts = (source.read_text(encoding="utf-8") for source in core.rglob("*.py"))
    return hashlib.sha256("".join(sorted(texts)).encode()).hexdigest()[:8]


EDITION = f"{__version__}+{_source_hash()}"
