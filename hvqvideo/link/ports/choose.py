"""From the name of a link to its port."""

from hvqvideo.errors import UsageError
from hvqvideo.link.ports.port import Notify, Port
from hvqvideo.link.ports.udp import UdpListener, UdpSender


def is_link(name: object) -> bool:
    return isinstance(name, str) and name.lower().startswith(("udp://", "serial://"))


def open_port(link: str, notify: Notify, *, listening: bool) -> Port:
    if not is_link(link):
        raise UsageError(
            f"{link!r} is not an address: write it like udp://127.0.0.1:5000 or serial:///dev/ttyUSB0?baud=57600"
        )
    if link.lower().startswith("udp"):
        return (UdpListener if listening else UdpSender)(link, notify)
    from hvqvideo.link.ports.serial_line import SerialLine

    return SerialLine(link, notify)
