"""Where the server listens, and which requests it answers."""

import hmac
import ipaddress
import os
import re
import secrets
import socket

from hvqvideo.errors import HvqError, UsageError

_ADDRESS = re.compile(r"(?:\[([^\]\s]+)\]|([^:/\[\]\s]+))(?::([0-9]{1,5}))?")
_TOKEN_BYTES = 16


def listen(address: str) -> tuple[socket.socket, "Access"]:
    """On `HOST:PORT`. Port 0 picks a free one."""
    match = _ADDRESS.fullmatch(address)
    if not match or not match[3] or int(match[3]) > 0xFFFF:
        raise UsageError(f"{address!r} is not an address to listen on: write it like 127.0.0.1:8080")
    host = match[1] or match[2]
    try:
        found = socket.getaddrinfo(host, int(match[3]), type=socket.SOCK_STREAM)
        family, *_, resolved = min(found, key=lambda each: each[0] != socket.AF_INET)
        listener = socket.create_server(resolved, family=family)
    except (socket.gaierror, UnicodeError) as error:
        raise HvqError(f"cannot listen on {address}: {getattr(error, 'strerror', error)}") from error
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        raise HvqError(f"cannot listen on {address}: {cause}; choose another with --listen") from error
    return listener, Access(host, *listener.getsockname()[:2])


def _as_ip(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host.partition("%")[0])
    except ValueError:
        return None


class Access:
    """For a server that was told to listen on `host`, and so is bound to `ip` and `port`."""

    def __init__(self, host: str, ip: str, port: int) -> None:
        bound = ipaddress.ip_address(ip.partition("%")[0])
        self.is_local, self.is_everywhere = bound.is_loopback, bound.is_unspecified
        self._root = "/" if self.is_local else f"/{secrets.token_urlsafe(_TOKEN_BYTES)}/"
        self._names = {"localhost", host.lower()}
        if not self.is_local:
            machine = socket.gethostname().lower()
            self._names |= {machine, f"{machine.partition('.')[0]}.local"}
            host = machine if self.is_everywhere else host
        self.url = f"http://{f'[{host}]' if ':' in host else host}:{port}{self._root}"

    def refusal(self, target: str, hosts: list[str], origins: list[str]) -> str | None:
        """Why a request with these Host and Origin headers must not be answered."""
        if len(hosts) != 1 or not self._is_own(hosts[0]):
            return "the Host header does not name this server"
        if any(origin.lower() != f"http://{hosts[0].lower()}" for origin in origins):
            return "the request comes from a page of another origin"
        if not hmac.compare_digest(target[: len(self._root)].encode(errors="replace"), self._root.encode()):
            return "open the whole URL that `hvqvideo serve` printed"
        return None

    def name_in(self, target: str) -> str:
        """What an allowed request asks for."""
        return target[len(self._root) :].partition("?")[0]

    def _is_own(self, header: str) -> bool:
        """A stranger's name could be made to resolve to this machine. Any port will do, for tunnels."""
        if not (match := _ADDRESS.fullmatch(header.lower())):
            return False
        host = match[1] or match[2]
        ip = _as_ip(host)
        return host in self._names or (ip is not None and (ip.is_loopback or not self.is_local))
