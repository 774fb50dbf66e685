"""Blocks of bytes between two processes: each is a marker line, its length, and its content.

The marker tells a block from what a wrapper script or ``sitecustomize`` prints into the same pipe.
"""

from __future__ import annotations

import os
from typing import IO

_MARKER = b"\0RFFA\n"


def claim_stdout() -> IO[bytes]:
    """A child's pipe to its parent. What is printed from now on goes to stderr."""
    pipe = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    return pipe


def write_frame(stream: IO[bytes], content: bytes | memoryview) -> None:
    stream.write(_MARKER + len(content).to_bytes(8, "little"))
    stream.write(content)
    stream.flush()


def read_frame(stream: IO[bytes], printed: list[bytes] | None = None) -> bytes:
    """Empty if the other side has gone. The lines before the block are added to ``printed``."""
    for line in stream:
        if printed is not None and line != _MARKER:
            printed.append(line.removesuffix(_MARKER))
        if line.endswith(_MARKER):
            size = int.from_bytes(stream.read(8), "little")
            content = stream.read(size)
            return content if len(content) == size else b""
    return b""
