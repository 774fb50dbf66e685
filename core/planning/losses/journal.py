"""A scan's results on disk as they come in, so that one that is stopped can go on."""

from __future__ import annotations

import hashlib
import json
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import fields, is_dataclass
from pathlib import Path

import numpy as np

from ...model.plan import Plan
from ...text import log, tr
from ..runners.tasks import EDITION
from .outcomes import LossOutcome

SUFFIX = ".rffa-scan"
_KEPT_SECONDS = 30 * 24 * 3600


class Journal:
    """A line for each result, in a file named after all that the results depend on."""

    def __init__(self, folder: Path | None, base: Plan, closures: list[str]) -> None:
        self.outcomes: dict[str, LossOutcome] = {}
        self.path = folder and folder / f"{fingerprint(EDITION, base, closures)}{SUFFIX}"
        if self.path:
            with suppress(OSError):
                self.outcomes = dict(_entries(self.path))
            with suppress(OSError):
                clear_abandoned(self.path.parent)

    def add(self, key: str, outcome: LossOutcome) -> None:
        self.outcomes[key] = outcome
        if self.path is None:
            return
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with self.path.open("a", encoding="ascii") as file:
                file.write("\n" + json.dumps([key, *outcome]))  # a kill may have torn the last line
        except OSError as error:
            text = tr("“{file}” cannot be written ({reason}), so this scan cannot be resumed.")
            log.warning(text.format(file=self.path, reason=error.strerror))
            self.path = None

    def discard(self) -> None:
        if self.path:
            with suppress(OSError):
                self.path.unlink()


def fingerprint(*values: object) -> str:
    digest = hashlib.sha256()
    for value in values:
        if is_dataclass(value):
            value = fingerprint(*(getattr(value, field.name) for field in fields(value)))
        digest.update(value.tobytes() if isinstance(value, np.ndarray) else repr(value).encode())
    return digest.hexdigest()[:24]


def _entries(path: Path) -> Iterator[tuple[str, LossOutcome]]:
    for line in path.read_bytes().splitlines():
        with suppress(ValueError, TypeError):
            key, *numbers = json.loads(line)
            yield key, LossOutcome._make(map(float, numbers))


def clear_abandoned(folder: Path) -> None:
    for path in folder.glob(f"*{SUFFIX}"):
        if time.time() - path.stat().st_mtime > _KEPT_SECONDS:
            path.unlink()
