"""JSON and named arrays in one ZIP, without pickle: the form of plan files and of messages."""

from __future__ import annotations

import math
import zipfile
from collections.abc import Mapping
from typing import IO, Any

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


def read_header(archive: zipfile.ZipFile, most_bytes: float = np.inf) -> bytes:
    if archive.getinfo(_HEADER).file_size > most_bytes:
        raise ValueError("no header is this long")
    return archive.read(_HEADER)


def read_arrays(archive: zipfile.ZipFile) -> dict[str, Array]:
    arrays = {}
    for entry in archive.infolist():
        if entry.filename.endswith(".npy"):
            with archive.open(entry) as member:
                _check_claim(member, entry.file_size)
                arrays[entry.filename[:-4]] = np.load(member, allow_pickle=False)
                member.read()  # ZIP compares its checksum only at the end
    return arrays


def read_archive(file: IO[bytes]) -> tuple[bytes, dict[str, Array]]:
    with zipfile.ZipFile(file) as archive:
        return read_header(archive), read_arrays(archive)


def _check_claim(member: IO[bytes], size: int) -> None:
    """numpy makes room for what an array claims to hold, before it finds the data lacking."""
    npy: Any = np.lib.format
    is_first = npy.read_magic(member) == (1, 0)
    shape, _, kind = (npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0)(member)
    if math.prod(shape) * kind.itemsize > size:
        raise ValueError("an array is cut short")
    member.seek(0)
