"""JSON and named arrays in one ZIP, without pickle: the form of plan files and of messages."""

from __future__ import annotations

import zipfile
from collections.abc import Mapping
from typing import IO

import numpy as np

from ..arrays import Array

_HEADER = "header.json"


def write_archive(
    file: IO[bytes], header: str, arrays: Mapping[str, Array], compress: bool = False
) -> None:
    method = zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED
    with zipfile.ZipFile(file, "w", method, compresslevel=1) as archive:
        archive.writestr(_HEADER, header)
        for name, array in arrays.items():
            with archive.open(f"{name}.npy", "w", force_zip64=True) as member:
                np.save(member, array, allow_pickle=False)


def read_archive(file: IO[bytes], most_bytes: float = np.inf) -> tuple[bytes, dict[str, Array]]:
    with zipfile.ZipFile(file) as archive:
        if sum(member.file_size for member in archive.infolist()) > most_bytes:
            raise MemoryError
        arrays = {}
        for name in archive.namelist():
            if name.endswith(".npy"):
                with archive.open(name) as member:
                    arrays[name[:-4]] = np.load(member, allow_pickle=False)
                    member.read()  # ZIP compares its checksum only at the end
        return archive.read(_HEADER), arrays
