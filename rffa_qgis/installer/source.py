"""Where the packages come from: pip's usual index, a mirror of it, or a folder of wheels."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

from ...core.errors import InputError
from ...core.report.secrets import without_secrets
from ...core.text import tr


@dataclass(frozen=True)
class PackageSource:
    mirror: str = ""
    wheels: Path | None = None

    def __post_init__(self) -> None:
        if self.mirror and not self.mirror.lower().startswith(("http://", "https://", "file:")):
            text = tr("The mirror “{address}” is no web address. It must start with https://.")
            raise InputError(text.format(address=without_secrets(self.mirror)))
        if self.wheels and not any(self.wheels.glob("*.whl")):
            text = tr("There are no wheels (*.whl) in the folder “{folder}”.")
            raise InputError(text.format(folder=self.wheels))

    @property
    def is_chosen(self) -> bool:
        return bool(self.mirror or self.wheels)

    def pip_variables(self) -> dict[str, str]:
        """Variables rather than options, which other users could read a password from."""
        variables = {}
        if self.wheels:  # as an address, because pip splits this variable at spaces
            variables["PIP_FIND_LINKS"] = self.wheels.as_uri()
        if self.is_chosen:
            variables["PIP_NO_INDEX"] = "no" if self.mirror else "yes"
        if self.mirror:
            variables["PIP_INDEX_URL"] = self.mirror
        if self.mirror.lower().startswith("http://"):  # pip would silently ignore it
            variables["PIP_TRUSTED_HOST"] = urlsplit(self.mirror).netloc.rpartition("@")[2]
        return variables
