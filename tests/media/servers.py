"""Small cameras on loopback. Each connection gets `frames` of them, and is then dropped."""

import base64
import re
import socketserver
import struct
import threading
import time
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler

INTERVAL = 0.04
SDP = (
    "v=0\r\no=- 0 0 IN IP4 127.0.0.1\r\ns=a\r\nt=0 0\r\n"
    "m=video 0 RTP/AVP 96\r\na=rtpmap:96 H264/90000\r\na=control:v\r\n"
)


class Server(socketserver.ThreadingTCPServer):
    daemon_threads = True
    plays = 0

    def admits(self, authorization):
        return not self.login or authorization == f"Basic {base64.b64encode(self.login.encode()).decode()}"

    def paced(self):
        self.plays += 1
        start = time.monotonic()
        for number, frame in enumerate(self.frames[min(self.plays, len(self.frames)) - 1]):
            time.sleep(max(start + number * INTERVAL - time.monotonic(), 0))
            yield number, frame

    def handle_error(self, request, address):
        """A client may leave at any time."""


@contextmanager
def serving(handler, *frames, login=None, tls=None):
    """Gives the server. Connections after the last list of `frames` get that list again."""
    with Server(("127.0.0.1", 0), handler) as server:
        server.frames, server.login, server.host = frames, login, f"127.0.0.1:{server.server_address[1]}"
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


class Http(BaseHTTPRequestHandler):
    """Multipart JPEG; or at /file, its one piece with a length."""

    def do_GET(self):
        if not self.server.admits(self.headers["Authorization"]):
            self.answer(401, "WWW-Authenticate", 'Basic realm="camera"')
        elif self.path.startswith("/file"):
            self.answer(200, "Content-Length", len(self.server.frames[0]))
            self.wfile.write(self.server.frames[0])
        elif self.path.startswith("/video"):
            self.answer(200, "Content-Type", "multipart/x-mixed-replace; boundary=b")
            for _, jpeg in self.server.paced():
                head = b"--b\r\nContent-Type: image/jpeg\r\nContent-Length: %d\r\n\r\n" % len(jpeg)
                self.wfile.write(head + jpeg + b"\r\n")
        else:
            self.answer(404, "Content-Length", 0)

    def answer(self, status, name, value):
        self.send_response(status)
        self.send_header(name, value)
        self.end_headers()

    def log_message(self, *arguments):
        pass


class Rtsp(socketserver.StreamRequestHandler):
    """H.264 in RTP, on the same connection. A frame is a list of NAL units."""

    def handle(self):
        while request := self.request_text():
            method, headers = (
                request.split()[0],
                dict(re.findall(r"^([\w-]+): (.*?)\r", request, re.MULTILINE)),
            )
            status, extra, body = "200 OK", "Session: 1\r\n", ""
            if not self.server.admits(headers.get("Authorization")):
                status, extra = "401 Unauthorized", 'WWW-Authenticate: Basic realm="camera"\r\n'
            elif method == "DESCRIBE":
                extra, body = f"Content-Type: application/sdp\r\nContent-Length: {len(SDP)}\r\n", SDP
            elif method == "SETUP":
                extra += "Transport: RTP/AVP/TCP;unicast;interleaved=0-1\r\n"
            self.wfile.write(f"RTSP/1.0 {status}\r\nCSeq: {headers['CSeq']}\r\n{extra}\r\n{body}".encode())
            if method == "PLAY":
                with suppress(OSError):
                    self.play()
                return

    def request_text(self):
        text = ""
        while (line := self.rfile.readline().decode()).strip():
            text += line
        return text

    def play(self):
        sequence = 0
        for number, units in self.server.paced():
            for unit in units:
                sequence += 1
                marked = 96 | 128 * (unit is units[-1])
                packet = (
                    struct.pack(">BBHII", 128, marked, sequence, round(number * INTERVAL * 90000), 1) + unit
                )
                self.wfile.write(struct.pack(">cBH", b"$", 0, len(packet)) + packet)
