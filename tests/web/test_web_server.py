"""`hvqvideo serve`, from outside a browser."""

import gzip
import http.client
import json
import signal
import socket
import struct
from contextlib import ExitStack, closing, suppress
from urllib.parse import urlsplit

import pytest
from golden import FOLDER
from watching import PATIENCE, PlainViewer, stream_url
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from hvqvideo.web.server import server as server_module
from hvqvideo.web.server.access import Access
from hvqvideo.web.server.server import Server
from hvqvideo.web.server.stored import StoredVideo

VIDEO = FOLDER / "format-2" / "medium.hvq"


@pytest.fixture
def server():
    with closing(StoredVideo(str(VIDEO), None)) as video, closing(Server("127.0.0.1:0", print)) as running:
        running.start(video.attend)
        yield running


def get(url, path, **headers):
    with closing(http.client.HTTPConnection("127.0.0.1", urlsplit(url).port, timeout=PATIENCE)) as client:
        client.request(
            "GET", path, headers={name.replace("_", "-"): value for name, value in headers.items()}
        )
        response = client.getresponse()
        return response.status, response.headers, response.read()


def test_only_the_players_own_files_are_served(server):
    url = server.access.url
    status, headers, page = get(url, "/?anything")
    assert status == 200 and b'data-stream="stream"' in page
    assert "default-src 'none'" in headers["Content-Security-Policy"]
    _, headers, packed = get(url, "/player.js", Accept_Encoding="gzip")
    assert gzip.decompress(packed) == get(url, "/player.js")[2]
    assert get(url, "/player.js", If_None_Match=headers["ETag"])[::2] == (304, b"")
    for path in "/__init__.py", "/server/pages.py", "/../errors.py", "/%2e%2e/web/player.js", "/medium.hvq":
        assert get(url, path)[0] == 404


def test_other_hosts_and_origins_are_refused(server):
    url = server.access.url
    assert [get(url, "/", Host=host)[0] for host in ("localhost:9000", "[::1]:80")] == [200, 200]
    for host in "example.invalid", "127.0.0.1.example.invalid", "192.0.2.1", "":
        assert get(url, "/", Host=host)[0] == 403
    for origin in "http://example.invalid", "null", "http://127.0.0.1:1":
        assert get(url, "/player.js", Origin=origin)[0] == 403
        with pytest.raises(InvalidStatus, match="403"), connect(stream_url(url), origin=origin):
            pass
    with connect(stream_url(url), origin=url.rstrip("/")) as connection:
        assert json.loads(connection.recv(PATIENCE))["name"] == "medium.hvq"


@pytest.mark.parametrize("ip", ["0.0.0.0", "::", "192.0.2.1"])
def test_any_address_but_loopback_needs_a_token(server, ip):
    url, server.access = server.access.url, Access(ip, ip, 8080)  # It is still bound to loopback alone.
    root = urlsplit(server.access.url).path
    assert len(root) > 22 and root != urlsplit(Access(ip, ip, 8080).url).path
    assert get(url, root, Host="192.0.2.1:8080")[0] == get(url, f"{root}player.js")[0] == 200
    assert get(url, root, Host=urlsplit(server.access.url).netloc)[0] == 200
    assert get(url, root, Host="example.invalid")[0] == 403
    for path in "/", "/player.js", f"{root[:-2]}/", f"/x{root}":
        assert get(url, path)[0] == 403
    with pytest.raises(InvalidStatus, match="403"), connect(stream_url(url)):
        pass
    with connect(stream_url(url + root[1:])) as connection:
        assert json.loads(connection.recv(PATIENCE))["kind"] == "file"


def test_a_file_is_given_in_the_parts_asked_for(server):
    data = VIDEO.read_bytes()
    with connect(stream_url(server.access.url)) as connection:
        assert json.loads(connection.recv(PATIENCE))["size"] == len(data)
        for offset, size in (0, 8), (100, 2**32 - 1), (2**64 - 1, 5):
            connection.send(struct.pack("<QI", offset, size))
            assert connection.recv(PATIENCE) == data[offset:][:size]
        connection.send("nonsense")
        with pytest.raises(ConnectionClosed, match="not a request"):
            connection.recv(PATIENCE)


def test_viewers_are_bounded(server, monkeypatch):
    monkeypatch.setattr(server_module, "MAX_VIEWERS", 2)
    url = stream_url(server.access.url)
    with connect(url) as first, connect(url) as second:
        assert first.recv(PATIENCE) == second.recv(PATIENCE)
        with pytest.raises(ConnectionClosed, match="has its 2 viewers"), connect(url) as third:
            third.recv(PATIENCE)
    with connect(url) as fourth:
        assert fourth.recv(PATIENCE)


def test_connections_are_bounded(server, monkeypatch):
    monkeypatch.setattr(server_module, "MAX_CONNECTIONS", 3)
    address = "127.0.0.1", urlsplit(server.access.url).port
    with ExitStack() as stack:
        clients = [stack.enter_context(socket.create_connection(address, PATIENCE)) for _ in range(4)]
        with suppress(ConnectionResetError):
            assert clients[3].recv(1) == b""
        clients[0].sendall(b"GET / HTTP/1.1\r\nHost: localhost\r\n\r\n")
        assert clients[0].recv(12) == b"HTTP/1.1 200"


def test_twenty_viewers_share_one_encoder(serve, write_video, moving_frames, tmp_path):
    write_video(tmp_path / "in.y4m", moving_frames(10))
    process, viewers = serve("in.y4m", "--fps", 50), [PlainViewer() for _ in range(20)]
    with ExitStack() as stack:
        connections = [
            stack.enter_context(connect(stream_url(process.url), close_timeout=0.1)) for _ in viewers
        ]
        for had in range(60):
            for viewer, connection in zip(viewers, connections, strict=True):
                viewer.follow(connection, lambda viewer=viewer, had=had: len(viewer.frames) > had)
    sent = {pair for viewer in viewers for pair in viewer.payloads.items()}
    assert len(sent) == len(dict(sent)) < 20 * 60 / 2
    assert all(frame.exact for viewer in viewers for frame in viewer.frames.values())
    process.send_signal(signal.SIGINT)
    assert process.wait(PATIENCE) == 130 and b"Traceback" not in process.stderr.read()


@pytest.mark.parametrize(
    ("line", "status", "cause"),
    [
        ("missing.hvq", 1, "missing.hvq"),
        ("bad.hvq", 1, "not an .hvq file"),
        ("in.hvq --max-size 64x64", 1, "past the limit of 64x64"),
        ("in.y4m --max-size 64x64", 1, "past the limit of 64x64"),
        ("in.y4m --bits-per-frame 1", 2, "the target is too small"),
        ("in.hvq --bitrate 100k", 2, "--bitrate does not apply to an .hvq file"),
        ("udp://127.0.0.1:0 --no-deblock", 2, "--no-deblock does not apply to a link"),
        ("in.y4m --one-way", 2, "--one-way does not apply"),
        ("in.hvq --listen 8080", 2, "write it like 127.0.0.1:8080"),
        ("in.hvq --listen TAKEN", 1, "choose another with --listen"),
    ],
)
def test_what_cannot_be_served_is_named(
    run_hvqvideo, write_video, moving_frames, tmp_path, line, status, cause
):
    (tmp_path / "in.hvq").write_bytes(VIDEO.read_bytes())
    (tmp_path / "bad.hvq").write_bytes(b"nonsense")
    write_video(tmp_path / "in.y4m", moving_frames(2))
    with socket.create_server(("127.0.0.1", 0)) as taken:
        line = line.replace("TAKEN", f"127.0.0.1:{taken.getsockname()[1]}")
        ended, output, said = run_hvqvideo("serve", "--listen", "127.0.0.1:0", *line.split())
    assert (ended, output) == (status, "") and cause in said


def test_play_with_no_display_points_to_serve(run_hvqvideo, monkeypatch):
    monkeypatch.setattr("sys.platform", "linux")
    for name in "DISPLAY", "WAYLAND_DISPLAY":
        monkeypatch.delenv(name, raising=False)
    assert "hvqvideo serve" in run_hvqvideo("play", VIDEO)[2]
