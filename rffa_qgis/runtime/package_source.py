"""Where the packages come from: pip's index, a mirror or a folder of wheels, and by which proxy."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, urlsplit

from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkProxy, QNetworkProxyFactory, QNetworkProxyQuery

from ...core.errors import InputError
from ...core.io.redaction import without_secrets
from ...core.text import tr

# A system may choose its proxy by the address, and only pip knows that of its default index.
_ANY_PUBLIC_SITE = "https://qgis.org"
_DASK = "distributed>=2024.1"


@dataclass(frozen=True)
class PackageSource:
    mirror: str = ""
    wheels: Path | None = None
    with_dask: bool = False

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

    @property
    def extras(self) -> list[str]:
        """Requirements beyond the solver's own."""
        return [_DASK] if self.with_dask else []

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


def proxy_variables(mirror: str = "") -> dict[str, str]:
    """Empty if QGIS uses no proxy; pip then follows its own settings."""
    network = QgsNetworkAccessManager.instance()
    proxy = network.fallbackProxy()
    if network.useSystemProxy():
        query = QNetworkProxyQuery(QUrl(mirror or _ANY_PUBLIC_SITE))
        proxy = next(iter(QNetworkProxyFactory.systemProxyForQuery(query)), proxy)
    if not proxy.hostName():
        return {}
    exempt = (*network.noProxyList(), *network.excludeList())
    hosts = (QUrl.fromUserInput(address).host() for address in exempt)
    address = _address(proxy)
    variables = {"http_proxy": address, "https_proxy": address}
    variables["no_proxy"] = ",".join(filter(None, hosts))
    # Lower case prevails on other systems; Windows has only upper case.
    return {name.upper() if os.name == "nt" else name: value for name, value in variables.items()}


def _address(proxy: QNetworkProxy) -> str:
    scheme = "socks5h" if proxy.type() == QNetworkProxy.ProxyType.Socks5Proxy else "http"
    login = f"{quote(proxy.user(), safe='')}:{quote(proxy.password(), safe='')}@"
    port = f":{proxy.port()}" if proxy.port() else ""
    return f"{scheme}://{login if proxy.user() else ''}{proxy.hostName()}{port}"
