"""Why an install failed, in words for someone who has never heard of pip."""

from __future__ import annotations

import re
import sysconfig
from urllib.parse import urlsplit

from ...core.text import tr
from .commands import CommandFailed
from .proxy import proxy_variables
from .source import PackageSource


def explain_failure(error: Exception) -> str:
    reason = str(error)
    if re.search("different Team IDs|not valid for use in process", reason):
        reason = tr(
            "macOS does not let QGIS's Python load downloaded packages. Install Python from"
            " python.org, then give /usr/local/bin/python3 as “Python to build on”, under the"
            " advanced parameters."
        )
    text = tr("The solver could not be installed, and nothing has changed. {reason}")
    return text.format(reason=reason)


def explain_pip(failure: CommandFailed, source: PackageSource, version: str) -> str:
    output = str(failure)
    for pattern, reason in _known_causes(source).items():
        if re.search(pattern, output):
            return reason
    if missing := re.search(r"No matching distribution found for ([\w.-]+)", output):
        return _lacking(missing[1], source, version)
    return tr("pip says: {words}").format(words=failure.last_line)


def _known_causes(source: PackageSource) -> dict[str, str]:
    # A newer pip tells of a proxy that is down only by its address.
    proxy = urlsplit(next(iter(proxy_variables(source.mirror).values()), ""))
    at_proxy = re.escape(f"Connection(host='{proxy.hostname}', port={proxy.port})")
    return {
        r"Errno (28|122)\]|WinError 112": tr("The disk is full. The solver needs 1 GB to install."),
        r"SOCKS support": tr(
            "pip cannot use a SOCKS proxy. Choose an HTTP proxy under Settings ▸ Options ▸ Network,"
            " or give a folder of wheels."
        ),
        f"ProxyError|{at_proxy}": tr(
            "The proxy cannot be reached, or it refuses. Check it under Settings ▸ Options ▸"
            " Network, or give a folder of wheels."
        ),
        r"SSLError|SSLCertVerificationError": tr(
            "No trusted connection could be made, which is common behind a company's firewall. Give"
            " your company's mirror, or a folder of wheels."
        ),
        r"NewConnectionError|NameResolution|Timeout|timed out|ProtocolError|ResponseError": tr(
            "The download server cannot be reached. Check the connection, and the proxy under"
            " Settings ▸ Options ▸ Network; or give a mirror or a folder of wheels."
        ),
    }


def _lacking(package: str, source: PackageSource, version: str) -> str:
    if source.mirror:
        text = tr(
            "The mirror has no “{package}” for Python {version} on {system}. Check its address,"
            " which usually ends in /simple, and its login."
        )
    elif source.wheels:
        text = tr("The folder has no wheel of “{package}” for Python {version} on {system}.")
    else:
        text = tr(
            "No “{package}” was found for Python {version} on {system}. Try a mirror; or, if this"
            " Python is very new, the long-term release of QGIS."
        )
    return text.format(package=package, version=version, system=sysconfig.get_platform())
