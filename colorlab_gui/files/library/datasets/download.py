"""Downloading a data set, on request only, from its pinned address."""

import hashlib
import os
import ssl
import urllib.error
import urllib.parse
import urllib.request
from concurrent.futures import Future
from http.client import HTTPException
from threading import Event, Thread

import truststore

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.progress import Progress, stage, unwatched
from colorlab_gui.files.library.datasets.registry import DataFile, DataSet
from colorlab_gui.files.library.datasets.storage import DataStore

_TIMEOUT_SECONDS, _POLL_SECONDS, _CHUNK_BYTES = 20, 0.05, 16_384


def address_of(file: DataFile) -> str:
    """COLORLAB_MIRROR names a server that has the same paths; the checksums still apply."""
    return f"{os.environ.get('COLORLAB_MIRROR', file.server).rstrip('/')}/{urllib.parse.quote(file.address)}"


class _Transfer:
    """Runs on a thread of its own, because a stalled socket cannot be asked to stop."""

    def __init__(self, file: DataFile) -> None:
        self._most_bytes = file.most_bytes
        self.fraction, self.abandoned, self.outcome = 0.0, Event(), Future[bytes]()
        Thread(target=self._run, args=(address_of(file),), daemon=True).start()

    def _run(self, address: str) -> None:
        try:
            self.outcome.set_result(self._receive(address))
        except Exception as error:  # noqa: BLE001 (the waiting thread raises it)
            self.outcome.set_exception(error)

    def _receive(self, address: str) -> bytes:
        content = bytearray()
        # python.org's macOS build and frozen builds have no certificates where OpenSSL looks.
        trust = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        with urllib.request.urlopen(address, timeout=_TIMEOUT_SECONDS, context=trust) as response:
            expected = response.length or 0
            while not self.abandoned.is_set() and (chunk := response.read1(_CHUNK_BYTES)):
                content += chunk
                self.fraction = min(len(content) / expected, 1) if expected else 0.5
                if len(content) > self._most_bytes:
                    raise InputError("the server sent far more than the file holds")
        if len(content) < expected:
            raise InputError(f"the connection was cut after {len(content):,} of {expected:,} bytes")
        return bytes(content)


def _download(file: DataFile, progress: Progress) -> bytes:
    transfer, finished = _Transfer(file), Event()
    transfer.outcome.add_done_callback(lambda _: finished.set())
    try:
        while not finished.wait(_POLL_SECONDS):
            progress(transfer.fraction)
        content = transfer.outcome.result()
    except urllib.error.HTTPError as error:
        raise InputError(f"the server answered {error.code} {error.reason}") from error
    except urllib.error.URLError as error:
        if isinstance(error.reason, ssl.SSLCertVerificationError):
            cause = getattr(error.reason, "verify_message", "") or error.reason
            raise InputError(
                f"this system does not trust the server's certificate ({cause}); check the date, "
                "the system's certificates and any proxy"
            ) from error
        raise InputError(
            f"the server cannot be reached ({error.reason}); this computer may be offline"
        ) from error
    except (OSError, HTTPException) as error:
        raise InputError(f"the connection was cut ({error or type(error).__name__})") from error
    finally:
        transfer.abandoned.set()
    if hashlib.sha256(content).hexdigest() != file.sha256:
        raise InputError("what arrived has the wrong checksum")
    progress(1)
    return content


def fetch(store: DataStore, data_set: DataSet, progress: Progress = unwatched) -> None:
    """Nothing is stored unless every file of the set arrives whole."""
    if not data_set.can_be_fetched:
        names = ", ".join(file.place.rpartition("/")[2] for file in data_set.files)
        raise InputError(f"{data_set.name} has no download. Add your copy of {names} instead.")
    count = len(data_set.files)
    try:
        contents = {
            file: _download(file, stage(progress, k / count, (k + 1) / count))
            for k, file in enumerate(data_set.files)
        }
    except InputError as error:
        raise InputError(
            f"Cannot download {data_set.name}: {error}. Nothing was stored."
        ) from error
    store.install(data_set, contents)
