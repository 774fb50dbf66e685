"""A layer's source as a settings file has it: with a relative path, and nothing that would run.

QGIS takes any text as a source, and some are programs: a virtual layer, a query in place of a
table, GDAL's ``PRELUDE_STATEMENTS``. So only the forms known to be plain data are let through.
"""

from __future__ import annotations

import re
from typing import Callable

from qgis.core import QgsDataSourceUri, QgsExpression
from qgis.PyQt.QtCore import QUrl

from ...core.io.redaction import without_secrets

UNSAVED = "unsaved://"  # stands before the name of a layer whose source cannot be stored

_PROVIDER = re.compile(r"(\w{2,})://(.*)", re.DOTALL)
_ARCHIVE = re.compile(r"(?:/vsi(?:zip|gzip|tar|7z|rar)/)?")
_PLAIN_OPTION = re.compile(
    r"(layername|layerid|geometrytype|uniquegeometrytype|option:(headers|field_types|encoding"
    r"|separator|autodetect_type|keep_geom_columns|(x|y|z|geom)_possible_names))=.*",
    re.IGNORECASE,
)
_QUERY_DRIVERS = ("OGR_VRT", "GDALG")  # their files hold SQL or commands in place of data


def stored_source(provider: str, source: str) -> str:
    """As Processing takes it, without a password. Empty if a settings file may not name it."""
    if provider == "postgres":
        uri = QgsDataSourceUri(source)
        uri.setPassword("")
        source = uri.uri(False)
        uri.setSql("")  # a filter such as mountain_pass = 1 only looks like a secret
        if without_secrets(uri.uri(False)) != uri.uri(False):
            return ""
    source = source if provider == "ogr" else f"{provider}://{source}"
    return source if is_plain_data(source) else ""


def _split(source: str) -> tuple[str, str]:
    """The provider, and the rest."""
    match = _PROVIDER.fullmatch(source)
    return (match[1].lower(), match[2]) if match else ("ogr", source)


def with_path(source: str, change: Callable[[str], str]) -> str:
    """The source with its file's path changed. One that has no file stays as it is."""
    provider, rest = _split(source)
    if provider == "delimitedtext" and rest.startswith("file:"):
        address, mark, options = rest.partition("?")
        url = QUrl.fromLocalFile(change(QUrl(address).toLocalFile()))  # “file:./demand.csv”
        return f"{provider}://{bytes(url.toEncoded()).decode()}{mark}{options}"
    if provider == "spatialite":
        uri = QgsDataSourceUri(rest)
        uri.setDatabase(change(uri.database()))
        return f"{provider}://{uri.uri(False)}"
    if provider != "ogr" or not _is_local(rest):
        return source
    path, mark, options = rest.partition("|")
    archive = _ARCHIVE.findall(path)[0]
    return f"{archive}{change(path.removeprefix(archive))}{mark}{options}"


def is_plain_data(source: str) -> bool:
    """Whether it is a file or a database's table, with at most a filter that compares fields."""
    provider, rest = _split(source)
    if provider in ("postgres", "spatialite"):
        uri = QgsDataSourceUri(rest)
        is_table = bool(uri.table()) and not re.search(r"""^\s*\(|["'\\\]]""", uri.table())
        is_srid = re.fullmatch(r"-?\d*", uri.srid())  # QGIS puts it into its queries as it stands
        return is_table and bool(is_srid) and _is_plain_filter(uri.sql())
    if provider != "ogr":
        # The filter of delimited text is one of QGIS's expressions.
        return provider == "delimitedtext" and rest.startswith("file:")
    from .datasets import is_of_format  # GDAL is not loaded as QGIS starts

    layer, _, subset = rest.partition("|subset=")
    path, *options = layer.split("|")
    is_plain = all(map(_PLAIN_OPTION.fullmatch, options)) and _is_plain_filter(subset)
    return is_plain and _is_local(path) and not is_of_format(path, _QUERY_DRIVERS)


def _is_local(source: str) -> bool:
    """Not one of GDAL's addresses, such as “PG:…” or “/vsicurl/…”."""
    return not re.match(r"\w{2,}:|/vsi|\s*[<{]", source.removeprefix(_ARCHIVE.findall(source)[0]))


def _is_plain_filter(sql: str) -> bool:
    """Fields, values and operators. No escapes or comments, as dialects differ on them."""
    expression = QgsExpression(sql)
    is_read_alike = not (expression.hasParserError() or re.search(r"[\\|]|--|/\*|\[%", sql))
    return not sql.strip() or (is_read_alike and not expression.referencedFunctions())
