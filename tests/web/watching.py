"""Two viewers: a tab in Chromium, and one in Python that follows docs/browser.md, "Messages"."""

import base64
import struct

import numpy as np

from hvqvideo.container.codebooks import codebook_of_file
from hvqvideo.container.header import parse_header
from hvqvideo.container.pictures import Pictures

PATIENCE = 120  # seconds; a cold server compiles first

_NOTE_FRAMES = """
window.drawn = [];
window.pixels = {};
document.addEventListener("frame", ({ target, detail }) => {
  const canvas = target.shadowRoot.querySelector(".picture");
  pixels[detail] = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  drawn.push(detail);
});
"""
_READ_PIXELS = """(number) => {
  const { width, height, data } = pixels[number];
  return [height, width, btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join(""))];
}"""
_DROP = """(player, [name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(text), (each) => each.charCodeAt(0))], name));
  drawn.length = 0;
  player.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def stream_url(page_url):
    return f"ws{page_url.removeprefix('http')}stream"


class Tab:
    def __init__(self, context, url):
        self.errors, self.requests = [], []
        self.page = page = context.new_page()
        page.set_default_timeout(1000 * PATIENCE)
        page.add_init_script(_NOTE_FRAMES)
        page.on("pageerror", self.errors.append)
        page.on("request", lambda request: self.requests.append(request.url))
        page.goto(url)

    @property
    def drawn(self):
        """The numbers of the frames drawn so far."""
        return self.page.evaluate("drawn")

    def wait_until(self, condition):
        """The page's policy forbids the `eval` on which Playwright's own waiting relies."""
        for _ in range(50 * PATIENCE):
            if self.page.evaluate(condition):
                return
            self.page.wait_for_timeout(20)
        raise TimeoutError(f"{condition} is still false, after frames {self.drawn}")

    def wait_for_frame(self, number):
        self.wait_until(f"drawn.at(-1) === {number}")

    def wait_for_text(self, selector, text):
        self.page.locator(selector, has_text=text).wait_for()

    def rgb(self, number):
        height, width, text = self.page.evaluate(_READ_PIXELS, number)
        rgba = np.frombuffer(base64.b64decode(text), np.uint8).reshape(height, width, 4)
        assert (rgba[..., 3] == 255).all()
        return rgba[..., :3]

    def shows(self, number, frame):
        return np.array_equal(self.rgb(number), frame.to_rgb())

    def drop(self, name, data):
        self.page.locator(".player").evaluate(_DROP, [name, base64.b64encode(data).decode()])

    def press(self, label):
        self.page.mouse.move(5, 5, steps=2)  # The controls may have faded.
        self.page.get_by_role("button", name=label, exact=True).click()


class PlainViewer:
    """It decodes what it is sent, but for mends, which it only lists."""

    def __init__(self):
        self.frames, self.payloads, self.restarts, self.mends = {}, {}, [], []

    def take(self, message):
        kind = message[0]
        if kind == 0:
            self.header = parse_header(message[1:])
        elif kind == 1:
            self.number = int.from_bytes(message[1:], "little")
            self.restarts.append(self.number)
            self.pictures = Pictures(self.header.format, codebook_of_file(self.header), 1)
        elif kind == 2:
            self.mends.append((*struct.unpack_from("<Q?", message, 1), message[10:]))
        else:
            payload = message[3 + int.from_bytes(message[1:3], "little") :] if kind & 4 else message[1:]
            self.payloads[self.number] = payload
            self.pictures.advance(payload)
            if not kind & 1:
                self.frames[self.number] = self.pictures.frame()
            self.number += 1

    def follow(self, connection, until):
        while not until():
            if isinstance(message := connection.recv(PATIENCE), bytes):
                self.take(message)
                connection.send(b"")
