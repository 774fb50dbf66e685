"""Reaching a Dask scheduler, and saying why not: no answer, no certificate, or other versions."""

from __future__ import annotations

import asyncio
import warnings
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any

from ...errors import InputError
from ...io.redaction import without_secrets
from ...text import join_sentences, tr

# By package, the leading parts of its version that must agree for one machine to read another.
_SIGNIFICANT = {"python": 2, "dask": 3, "distributed": 3, "numpy": 1}

Versions = Mapping[str, Any]  # of one machine, as Dask reports them


def import_dask() -> Any:
    try:
        import distributed
    except ImportError as error:
        text = tr(
            "A scheduler needs the package “distributed”. In QGIS, run “Install the solver” with "
            "“Add Dask, for clusters” ticked; in Python, install rffa[cluster]. Or leave the "
            "scheduler empty to use this computer."
        )
        raise InputError(text) from error
    return distributed


def connect(address: str, seconds: float) -> Any:
    """A Dask client. The scheduler has so long to answer."""
    shown, security = without_secrets(address), _security(address)
    try:
        with ThreadPoolExecutor(1) as thread:  # as this one may have an event loop already
            versions = thread.submit(asyncio.run, _greet(address, seconds, security)).result()
    except Exception as error:  # a malformed address raises all sorts
        raise InputError(_why_no_answer(address, error).format(address=shown)) from error
    client = object.__new__(import_dask().Client)  # one that fails to start must be closed too
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Mismatched versions")  # we name those that matter
            client.__init__(address, timeout=seconds, set_as_default=False)
    except Exception as error:
        with suppress(Exception):
            client.close(timeout=seconds)
        raise InputError(failure(shown, error, version_mismatch(shown, versions, {}))) from error
    return client


def failure(address: str, error: Exception, mismatch: str) -> str:
    text = tr("The cluster at {address} cannot be used ({reason}).")
    reason = without_secrets(str(error)) or type(error).__name__
    return join_sentences(filter(None, [text.format(address=address, reason=reason), mismatch]))


def version_mismatch(address: str, scheduler: Versions, workers: Mapping[str, Versions]) -> str:
    """Sentences that name each version that differs from this computer's. Empty if none does."""
    found: dict[tuple[str, str, str], str] = {}
    for machine, versions in {address: scheduler, **workers}.items():
        for difference in _differences(versions):
            if machine != address or difference[0] != "numpy":  # a scheduler reads no arrays
                found.setdefault(difference, machine)
    if not found:
        return ""
    each = tr("{machine} has {package} {theirs}, but this computer has {own}.")
    listed = (
        each.format(package=package, theirs=theirs, own=own, machine=machine)
        for (package, theirs, own), machine in found.items()
    )
    remedy = tr("Install the same versions on the scheduler and all workers, and restart them.")
    return join_sentences([*listed, remedy])


def _differences(versions: Versions) -> Iterator[tuple[str, str, str]]:
    """The package, its version there, and its version here."""
    here = import_dask().versions.get_versions()["packages"]
    for package, parts in _SIGNIFICANT.items():
        both = versions["packages"].get(package), here.get(package)
        if all(both):
            theirs, own = (version.split(".")[:3] for version in both)
            if theirs[:parts] != own[:parts]:
                yield package, ".".join(theirs), ".".join(own)


def _is_tls(address: str) -> bool:
    return address.lower().startswith(("tls://", "wss://"))


def _security(address: str) -> dict[str, Any]:
    """The arguments of a connection, from Dask's own configuration."""
    dask = import_dask()
    where = tr(
        "Name the files in ~/.config/dask/tls.yaml, under distributed.comm.tls: ca-file,"
        " client.cert and client.key."
    )
    try:
        arguments: dict[str, Any] = dask.Security().get_connection_args("client")
    except (OSError, ValueError) as error:
        text = tr("This computer's TLS certificate for Dask cannot be loaded ({reason}).")
        raise InputError(join_sentences([text.format(reason=error), where])) from error
    if _is_tls(address) and not arguments["ssl_context"]:
        text = tr("“{address}” needs a TLS certificate, and this computer has none for Dask.")
        raise InputError(join_sentences([text.format(address=without_secrets(address)), where]))
    return arguments


async def _greet(address: str, seconds: float, security: dict[str, Any]) -> Any:
    """The scheduler's versions. Dask's client would wait for ever on a port that is silent."""
    connecting = import_dask().comm.connect(address, seconds, **security)
    connection = await asyncio.wait_for(connecting, seconds)
    try:
        await connection.write({"op": "versions", "reply": True})
        return await asyncio.wait_for(connection.read(), seconds)
    finally:
        connection.abort()


def _why_no_answer(address: str, error: Exception) -> str:
    # Dask tries a closed port until time runs out. This error means that something answered.
    has_hung_up = isinstance(error, import_dask().comm.CommClosedError)
    if has_hung_up and _is_tls(address):
        return tr(
            "The TLS connection to “{address}” was refused. This computer's certificate and the"
            " scheduler's must both be valid, and signed by the authority in Dask's ca-file."
        )
    if has_hung_up or isinstance(error, RuntimeError):  # or our own configuration requires TLS
        return tr(
            "No plain connection to “{address}” can be made. If that is a Dask scheduler with TLS,"
            " start the address with tls:// and give this computer a certificate."
        )
    return tr(
        "No Dask scheduler answers at “{address}”. Check that it is running and that the "
        "address is like tcp://host:8786, or leave it empty to use this computer."
    )
