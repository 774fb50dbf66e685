"""Keeping the plan of a run whose outputs have failed, as the solve may have taken hours."""

from __future__ import annotations

import time
import uuid
from contextlib import suppress
from pathlib import Path

from ...core.errors import RffaError
from ...core.io.atomic_write import replacing
from ...core.text import tr
from ..common import folders

_KEPT_SECONDS = 30 * 24 * 3600


def rescue_plan(content: memoryview, target: Path) -> str:
    """Saves it, and says where. An old plan stays, as it belongs with the old outputs."""
    folder = folders.profile() / "plans"
    with suppress(OSError):
        for old in folder.glob("*.rffa"):
            if time.time() - old.stat().st_mtime > _KEPT_SECONDS:
                old.unlink()
    spare = folder / f"{time.strftime('%Y-%m-%d-%H%M')}-{uuid.uuid4().hex[:6]}.rffa"
    for path in (target, spare):
        with suppress(RffaError, OSError):
            if not (path.exists() or path.is_symlink()):
                with replacing(path) as temporary:
                    temporary.write_bytes(content)
                return tr("The plan is not lost: it is saved as “{file}”.").format(file=path)
    return tr("The plan could not be saved either.")
