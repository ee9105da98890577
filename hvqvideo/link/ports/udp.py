"""UDP sockets: to one host, by broadcast or by multicast."""

import errno
import ipaddress
import re
import socket
import struct
import sys
from contextlib import suppress
from typing import Any, NamedTuple

from hvqvideo.errors import HvqError, UsageError
from hvqvideo.link.ports.port import POLL_SECONDS, Notify, Port

_ADDRESS = re.compile(r"udp://(?:\[([^\]]+)\]|([^:/\[\]\s]+)):([0-9]{1,5})/?(?:\?(.*))?", re.IGNORECASE)
_OPTION = re.compile(r"(interface)=([0-9.]{7,15})|(ttl)=([01]?[0-9]?[0-9]|2[0-4][0-9]|25[0-5])")
_RECEIVE_BUFFER_BYTES = 1 << 22
_LEAST_SEND_BUFFER_BYTES = 1 << 17  # macOS refuses a datagram larger than the buffer, which starts at 9216


class _Address(NamedTuple):
    family: socket.AddressFamily
    address: Any
    options: dict[str, str]

    @property
    def ip(self) -> ipaddress.IPv4Address | ipaddress.IPv6Address:
        return ipaddress.ip_address(self.address[0].partition("%")[0])

    @property
    def interface(self) -> bytes:
        """For multicast, as the socket options want it. Zeros leave the choice to the system."""
        if self.family == socket.AF_INET6:
            return struct.pack("@I", self.address[3])
        return socket.inet_aton(self.options.get("interface", "0.0.0.0"))

    def new_socket(self) -> socket.socket:
        made = socket.socket(self.family, socket.SOCK_DGRAM)
        made.settimeout(POLL_SECONDS)
        return made

    def is_group(self) -> bool:
        if self.ip.is_multicast or str(self.ip) == "255.255.255.255":
            return True
        # Only the system knows a subnet's broadcast address. Connecting sends nothing.
        with self.new_socket() as probe:
            return probe.connect_ex((self.address[0], 9, *self.address[2:])) == errno.EACCES


def _resolve(url: str, least_port: int) -> _Address:
    match = _ADDRESS.fullmatch(url)
    if not match or not least_port <= int(match[3]) <= 0xFFFF:
        raise UsageError(f"{url!r} is not an address: write it like udp://127.0.0.1:5000")
    options = match[4].split("&") if match[4] else []
    if not all(map(_OPTION.fullmatch, options)):
        raise UsageError(f"{url!r} has a wrong option: multicast takes ?interface=IPV4_ADDRESS&ttl=0..255")
    try:
        found = socket.getaddrinfo(match[1] or match[2], int(match[3]), type=socket.SOCK_DGRAM)
    except (OSError, UnicodeError) as error:
        raise HvqError(f"cannot use {url}: {getattr(error, 'strerror', error)}") from error
    # Both ends must choose alike for a name with addresses of both kinds.
    family, *_, address = min(found, key=lambda each: each[0] != socket.AF_INET)
    return _Address(family, address, dict(option.split("=") for option in options))


class _UdpPort(Port):
    _verb: str

    def __init__(self, url: str, notify: Notify, least_port: int) -> None:
        self._address = _resolve(url, least_port)
        self._sockets: list[socket.socket] = []
        try:
            self.is_group = self._address.is_group()
            self._sockets.append(self._address.new_socket())
            self._prepare(self._sockets[0])
        except OSError as error:
            self._close_sockets()
            raise HvqError(f"cannot {self._verb} {url}: {error.strerror or error}") from error
        super().__init__(url, notify)

    def close(self) -> None:
        super().close()
        self._close_sockets()

    def _prepare(self, endpoint: socket.socket) -> None:
        raise NotImplementedError

    def _read(self) -> list[tuple[bytes, Any]]:
        try:
            return [self._sockets[0].recvfrom(1 << 16)]
        except OSError:  # a timeout, or an error that some earlier datagram caused
            return []

    def _close_sockets(self) -> None:
        for each in self._sockets:
            each.close()


class UdpSender(_UdpPort):
    _verb = "send to"

    def __init__(self, url: str, notify: Notify) -> None:
        super().__init__(url, notify, least_port=1)

    def send(self, data: bytes, destination: Any = None) -> None:
        try:
            self._sockets[0].sendto(data, self._address.address)
        except OSError as error:
            if error.errno == errno.EMSGSIZE:
                raise HvqError(
                    f"cannot send {len(data)} bytes at once to {self.url}: use smaller packets"
                ) from error
            self._tell(f"packets to {self.url} are being lost: {error.strerror or error}")

    def _prepare(self, endpoint: socket.socket) -> None:
        address = self._address
        with suppress(OSError):
            if endpoint.getsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF) < _LEAST_SEND_BUFFER_BYTES:
                endpoint.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _LEAST_SEND_BUFFER_BYTES)
        if address.family == socket.AF_INET:
            endpoint.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
            level, interface, hops = socket.IPPROTO_IP, socket.IP_MULTICAST_IF, socket.IP_MULTICAST_TTL
        else:
            level, interface, hops = socket.IPPROTO_IPV6, socket.IPV6_MULTICAST_IF, socket.IPV6_MULTICAST_HOPS
        if address.ip.is_multicast:
            endpoint.setsockopt(level, hops, int(address.options.get("ttl", 1)))
            if any(address.interface):
                endpoint.setsockopt(level, interface, address.interface)
        # Reports are awaited before anything is sent, which Windows allows only on a bound socket.
        endpoint.bind((str(address.ip) if str(address.ip) in ("127.0.0.1", "::1") else "", 0))


class UdpListener(_UdpPort):
    _verb = "listen on"

    def __init__(self, url: str, notify: Notify) -> None:
        super().__init__(url, notify, least_port=0)
        start, mark, options = url.partition("?")
        self.url = f"{start.rpartition(':')[0]}:{self._sockets[0].getsockname()[1]}{mark}{options}"

    def send(self, data: bytes, destination: Any = None) -> None:
        with suppress(OSError):  # With no way back, the link is one-way.
            self._sockets[-1].sendto(data, destination)

    def _prepare(self, endpoint: socket.socket) -> None:
        address = self._address
        with suppress(OSError):
            endpoint.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _RECEIVE_BUFFER_BYTES)
        if address.family == socket.AF_INET6:
            endpoint.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, 1)
        if self.is_group:
            endpoint.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            self._sockets.append(address.new_socket())  # A report cannot come from a group's address.
        binds_any = self.is_group and sys.platform == "win32"
        endpoint.bind(("", address.address[1]) if binds_any else address.address)
        if address.ip.is_multicast and address.family == socket.AF_INET:
            endpoint.setsockopt(
                socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, address.ip.packed + address.interface
            )
        elif address.ip.is_multicast:
            endpoint.setsockopt(
                socket.IPPROTO_IPV6, socket.IPV6_JOIN_GROUP, address.ip.packed + address.interface
            )
