"""Keeping passwords and tokens out of a report, which is made to be passed on."""

from __future__ import annotations

import re

HIDDEN = "***"

_NAME = r"""(?:
    [\w.-]*(?:(?<![a-z])pass|pass(?:word|wd|phrase)|pwd|token|secret|signature|credentials?|authorization|cookie
             |(?:api|access|account|secret|subscription|auth|private)[_-]?key(?:_?id)?)
    | (?<=[?&])(?:key|sig|auth|code)  # elsewhere, key names a database's id column
)"""
_QUOTED = r"""'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\{[^}]*\}"""
_PATTERNS = (
    rf"((?<=[?&]){_NAME}=)[^&|'\"\s]*",  # in a web address
    rf"((?<=;){_NAME}=)(?:\{{[^}}]*\}}|[^;|]*)",  # in an ODBC string, which may hold spaces
    rf"((?<![\w.?&;-]){_NAME}\s*=\s*)(?:{_QUOTED}|\S*)",  # in a database's source
    r"((?:%3F|%26)[\w.-]*(?:pass|password|pwd|token|secret|key|sig|signature)%3D)(?:(?!%26)[^&\s'])*",
    r"(://[^/:@\s]*:)[^/\s]*(?=@)",  # the password in a web address's login
    r"(://)[^/:@\s]+(?=@)",  # a login that is only a token
    r"(\b(?:OCI|ODBC):[^/@\s]*/)[^@]*(?=@)",  # OCI:user/password@database
)


def without_secrets(source: str) -> str:
    for pattern in _PATTERNS:
        source = re.sub(pattern, rf"\g<1>{HIDDEN}", source, flags=re.IGNORECASE | re.VERBOSE)
    return source
