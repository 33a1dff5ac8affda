import hashlib
import json
import re
import shutil
import ssl
import subprocess
import sys
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pytest

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.progress import Cancelled
from colorlab_gui.core.spectra.curves import SENSORS
from colorlab_gui.core.uniformity.evidence import PAIR_SETS
from colorlab_gui.files.library.datasets.download import address_of, fetch
from colorlab_gui.files.library.datasets.registry import DATA_SETS
from colorlab_gui.files.library.library import Library
from tests.support.commands import colorlab
from tests.support.depth import brightness_network
from tests.support.pictures import two_colours
from tests.support.shared import shared

# A stand-in of the right form, with a checksum of its own.
CONTENT = json.dumps(
    {
        "reference_white": [95, 100, 108],
        "xyz": [[20, 21, 22], [21, 22, 23]],
        "pairs": [[0, 1]] * 9000,
        "dv": [1] * 9000,
    }
).encode()
LEEDS = DATA_SETS["leeds"]
SMALL = [each for each in DATA_SETS if not each.is_large]
STAND_IN = replace(
    LEEDS, files=(replace(LEEDS.files[0], sha256=hashlib.sha256(CONTENT).hexdigest()),)
)


@pytest.fixture
def server(monkeypatch):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.server.paths.append(self.path)
            mode = self.server.mode
            self.send_response(404 if mode == "absent" else 200)
            self.send_header("Content-Length", str(len(self.server.content)))
            self.end_headers()
            content = self.server.content
            self.wfile.write(
                {"cut": content[:999], "stalled": content[:999], "wrong": content[::-1]}.get(
                    mode, content
                )
            )
            if mode == "stalled":
                self.server.release.wait(10)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as made:
        made.mode, made.content, made.paths, made.release = "whole", CONTENT, [], threading.Event()
        monkeypatch.setenv("COLORLAB_MIRROR", f"http://127.0.0.1:{made.server_port}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        threading.Thread(target=made.serve_forever, args=(0.01,), daemon=True).start()
        yield made
        made.release.set()
        made.shutdown()


def test_a_download_is_checked_stored_and_offered(server):
    fractions = []
    fetch(Library().data, STAND_IN, fractions.append)
    assert server.paths == [f"/{LEEDS.files[0].address}"]
    assert fractions[-1] == 1
    assert len(Library().catalogue[PAIR_SETS]["leeds"].targets) == 9000


@pytest.mark.parametrize(
    ("mode", "words"),
    [
        ("cut", "cut after 999"),
        ("wrong", "wrong checksum"),
        ("absent", "404"),
        ("down", "may be offline"),
    ],
)
def test_a_failed_download_says_why_and_stores_nothing(server, home, mode, words):
    server.mode = mode
    if mode == "down":
        server.shutdown()
        server.server_close()
    with pytest.raises(InputError, match=words):
        fetch(Library().data, STAND_IN)
    assert not home.exists()


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the store is the system's own")
def test_a_download_trusts_what_the_system_trusts(server, monkeypatch, tmp_path):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
    options = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate]
    subprocess.run([*request.split(), *options], check=True, capture_output=True)
    secure = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    secure.load_cert_chain(certificate, key)
    server.socket = secure.wrap_socket(server.socket, server_side=True)
    monkeypatch.setenv("COLORLAB_MIRROR", f"https://127.0.0.1:{server.server_port}")
    with pytest.raises(InputError, match=r"does not trust the server's certificate \(self"):
        fetch(Library().data, STAND_IN)

    # As in a frozen build: OpenSSL's own paths lead nowhere, and the system's bundle is elsewhere.
    for name in ("SSL_CERT_FILE", "SSL_CERT_DIR"):
        monkeypatch.setenv(name, str(tmp_path / "absent"))
    monkeypatch.setattr("truststore._openssl._CA_FILE_CANDIDATES", [str(certificate)])
    fetch(Library().data, STAND_IN)
    assert Library().data.state(LEEDS) == "installed"


def test_a_stalled_download_can_be_cancelled(server, home):
    def cancel(_):
        raise Cancelled

    server.mode = "stalled"
    with pytest.raises(Cancelled):
        fetch(Library().data, STAND_IN, cancel)
    assert not home.exists()


def test_the_command_downloads_the_real_file(server):
    assert colorlab("data", "fetch", "leeds").failed_with("wrong checksum")
    server.content = shared("data/color-data/leeds/leeds.json").read_bytes()
    assert "Leeds: installed" in colorlab("data", "fetch", "leeds").out
    assert colorlab("data", "fetch", "canon-5d3").failed_with("has no download")


def test_addresses_are_pinned_and_checksums_are_those_of_the_real_files(monkeypatch):
    monkeypatch.delenv("COLORLAB_MIRROR")
    assert address_of(DATA_SETS["sfu"].files[0]).endswith(
        "/68e89d0743a5dc20d8ed86e2fee982a9755612eb/Auxiliary%20Scripts/reflect_db.mat"
    )
    for file in (file for data_set in SMALL for file in data_set.files if file.address):
        assert hashlib.sha256(shared(f"data/{file.place}").read_bytes()).hexdigest() == file.sha256


def test_adding_a_folder_installs_every_set():
    assert "absent" in colorlab("data", "list").out
    assert colorlab("data", "add", shared("data")).out.count(": installed") == len(SMALL)
    assert re.findall(r"(\S+) +absent", colorlab("data", "list").out) == ["depth-anything"]
    assert {"canon-500d", "nikon-d90", "canon-5d3"} <= set(Library().catalogue[SENSORS].ids())


def test_files_are_known_by_checksum_or_by_name_and_form(tmp_path):
    (tmp_path / "renamed.json").write_bytes(shared("data/color-data/bfd-p/bfd-c.json").read_bytes())
    assert colorlab("data", "add", tmp_path / "renamed.json").out == "BFD-P: 1 of 3 files\n"
    (tmp_path / "leeds.json").write_text("{}")
    assert colorlab("data", "add", tmp_path / "leeds.json").failed_with("is not the Leeds data")
    (tmp_path / "leeds.json").write_bytes(CONTENT)
    assert colorlab("data", "add", tmp_path / "leeds.json").out == "Leeds: installed\n"


def test_the_network_is_downloaded_only_by_name_and_then_serves(server, tmp_path, monkeypatch):
    server.content = brightness_network(tmp_path / "net.onnx", padding=9 * 2**20).read_bytes()
    photo, published = two_colours(tmp_path / "two.png"), DATA_SETS["depth-anything"]
    command = "distance", photo, "-o", tmp_path / "map.npy", "--model", "depth-anything", "--far", 4
    assert colorlab(*command).failed_with("colorlab data fetch depth-anything")
    assert colorlab("data", "fetch", "depth-anything").failed_with("wrong checksum")
    assert server.paths == ["/onnx-community/depth-anything-v2-small/resolve/main/onnx/model.onnx"]
    file = replace(published.files[0], sha256=hashlib.sha256(server.content).hexdigest())
    fetch(Library().data, replace(published, files=(file,)))
    assert colorlab(*command).status == 0
    assert np.load(tmp_path / "map.npy")[80, [20, 220]].tolist() == pytest.approx([1, 4], abs=0.01)
    asked = []
    monkeypatch.setattr("colorlab_gui.cli.data.fetch", lambda _, each, __: asked.append(each.id))
    shutil.rmtree(Library().data.folder)
    colorlab("data", "fetch", "all")
    assert "leeds" in asked
    assert "depth-anything" not in asked
