"""QGIS's proxy, as the variables that pip and apt read."""

from __future__ import annotations

import os
from urllib.parse import quote

from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkProxy, QNetworkProxyFactory, QNetworkProxyQuery

# A system may choose its proxy by the address, and only pip knows that of its default index.
_ANY_PUBLIC_SITE = "https://qgis.org"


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
