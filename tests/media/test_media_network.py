import datetime
import io
import ipaddress
import socket
import ssl
from itertools import islice

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from PIL import Image
from servers import Http, Rtsp, serving

import hvqvideo
from hvqvideo.errors import HvqError
from hvqvideo.media.urls import without_passwords

PASSWORD = "s3cr@t/w#rd"


def jpegs(level, size=(64, 48)):
    data = io.BytesIO()
    Image.new("RGB", size, (level,) * 3).save(data, "JPEG")
    return [data.getvalue()] * 20


@pytest.fixture
def units(ffmpeg):
    def make(colour):
        """It claims 50 fps, and the server gives 25."""
        coding = "-c:v libx264 -tune zerolatency -x264-params aud=1 -f h264"
        data = ffmpeg(f"-f lavfi -i color={colour}:s=64x48:r=50 -frames:v 20 {coding} -")
        frames = data.split(b"\0\0\0\1\x09")[1:]
        return [[unit.rstrip(b"\0") for unit in frame.split(b"\0\0\1")[1:]] for frame in frames]

    return make


@pytest.fixture
def tls(tmp_path):
    key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=camera")
    now, day = datetime.datetime.now(datetime.timezone.utc), datetime.timedelta(1)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    names = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
    certificate, pem = (
        builder.add_extension(names, False).sign(key, hashes.SHA256()),
        serialization.Encoding.PEM,
    )
    secret = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    (tmp_path / "camera.pem").write_bytes(certificate.public_bytes(pem) + secret)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "camera.pem")
    return context


@pytest.mark.parametrize("scheme", ["http", "rtsp"])
def test_a_camera_is_read_across_a_drop(units, scheme):
    parts = (
        (Http, jpegs(0), jpegs(255, (32, 24))) if scheme == "http" else (Rtsp, units("black"), units("white"))
    )
    notices = []
    with serving(*parts, login=f"admin:{PASSWORD}") as server:
        url = f"{scheme}://admin:{PASSWORD}@{server.host}/video"
        with hvqvideo.read(url, newest=False, notify=notices.append) as reader:
            assert reader.live and reader.fps == pytest.approx(25, rel=0.2)
            frames = list(islice(reader, 50))
    assert (frames[0].y.max() < 20, frames[-1].y.min() > 230, frames[-1].width) == (True, True, 64)
    assert any("reconnected" in notice for notice in notices) and "s3cr" not in str(notices)


def test_a_file_over_http_is_read_whole_and_once(tmp_path, ffmpeg, read):
    ffmpeg("-f lavfi -i testsrc2=s=64x48 -frames:v 40 -movflags faststart a.mp4")
    with serving(Http, (tmp_path / "a.mp4").read_bytes(), login="a:b") as server:
        assert not hvqvideo.read(f"http://a:b@{server.host}/file").live
        assert len(read(f"http://a:b@{server.host}/file")[1]) == 40


def test_https_needs_a_trusted_certificate(tmp_path, tls, read, monkeypatch):
    with serving(Http, jpegs(9), tls=tls) as camera, serving(Http, jpegs(9)[0], tls=tls) as files:
        with pytest.raises(HvqError, match="SSL_CERT_FILE"):
            hvqvideo.read(f"https://{camera.host}/video")
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "camera.pem"))
        with hvqvideo.read(f"https://{camera.host}/video") as reader:
            assert next(reader).width == 64
        assert len(read(f"https://{files.host}/file")[1]) == 1


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("encode http://admin:s3cret@{http}/video a.hvq", "401"),
        ("encode http://admin:right@{http}/gone?user=a&pwd=s3cret a.hvq", "404"),
        ("encode rtsp://admin:s3cret@{rtsp}/video a.hvq", "401"),
        ("encode rtsp://{closed}/user=a_password=s3cret_channel=1 a.hvq", "refused"),
        ("encode rtsp://admin:s3@cret@{closed}/ a.hvq", "refused"),
        ("encode http://admin:s3cret@{closed}/ a.hvq", "refused"),
        ("encode http://admin:s3cret a.hvq", "address"),
        ("encode rtmp://admin:s3cret@{closed}/ a.hvq", "must be rtsp"),
        ("encode a b rtsp://admin:s3cret@{closed}/", "unrecognized"),
        ("decode rtsp://admin:s3cret@{closed}/ a.y4m", "cannot read"),
    ],
)
def test_a_failure_is_named_without_the_password(run_hvqvideo, command, cause):
    with (
        serving(Http, login="admin:right") as http,
        serving(Rtsp, login="a:b") as rtsp,
        socket.socket() as closed,
    ):
        closed.bind(("127.0.0.1", 0))
        hosts = {"http": http.host, "rtsp": rtsp.host, "closed": f"127.0.0.1:{closed.getsockname()[1]}"}
        status, _, said = run_hvqvideo(*command.format(**hosts).split())
    assert status and cause in said and "cret" not in said


def test_other_text_is_left_alone():
    for text in "listening on udp://127.0.0.1:5000", "serial:///dev/ttyUSB0?baud=9600", "C:/clips/me@2x.png":
        assert without_passwords(text) == text
