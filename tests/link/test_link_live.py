"""Sender and Receiver in one process, over loopback and pseudo-terminals."""

import errno
import os
import runpy
import shutil
import socket
import subprocess
import sys
import threading
import time
from contextlib import closing
from itertools import islice
from pathlib import Path

import pytest
from radios import Radios

import hvqvideo
from hvqvideo import Encoder, HvqError, Receiver, Sender, UsageError
from hvqvideo.link.live import receiving
from hvqvideo.link.ports.udp import UdpListener, UdpSender

PATIENCE = 60
ANY_PORT = "udp://127.0.0.1:0"


def send(link, frames, fps=100, **options):
    with Sender(link, fps, pace=True, **options) as sender:
        for number, frame in enumerate(frames):
            sender.send(frame, b"%d" % number)
    return sender


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_three_lines_at_each_end(tmp_path, moving_frames, pixels):
    with Receiver(ANY_PORT, record=tmp_path / "a.hvq", timeout=PATIENCE) as receiver:
        sender = send(receiver.link, [frame.to_bgr() for frame in moving_frames(20)], aspect="4/3")
        frames = list(islice(receiver, 20))
    assert all(frame.exact for frame in frames) and pixels(frames[-1:]) == pixels([sender.decoded()])
    assert (receiver.width, receiver.height, receiver.fps, float(receiver.aspect)) == (96, 64, 100, 4 / 3)
    assert sender.stats.round_trip is not None and sender.stats.frames == receiver.stats.frames == 20
    with hvqvideo.open(tmp_path / "a.hvq") as video:
        assert [frame.data for frame in video] == [frame.data for frame in frames] and pixels(
            video
        ) == pixels(frames)
    assert frames[0].data == b"0" and receiver.ended


def test_a_slow_consumer_gets_the_newest_frame(moving_frames, pixels):
    with Receiver(ANY_PORT) as receiver:
        assert receiver.newest(0.01) is None
        sender = send(receiver.link, moving_frames(20))
        wait_until(lambda: receiver.stats.frames == 20)
        assert pixels([receiver.newest()]) == pixels([sender.decoded()]) and receiver.newest(0.05) is None
        with pytest.raises(UsageError, match="one way"):
            next(iter(receiver))
        threading.Timer(0.05, receiver.close).start()
        assert receiver.newest() is None and receiver.ended


def test_frames_that_are_never_taken_do_not_pile_up(moving_frames, monkeypatch):
    monkeypatch.setattr(receiving, "_MAX_WAITING_BYTES", 5000)
    notices = []
    with Receiver(ANY_PORT, notify=notices.append) as receiver:
        send(receiver.link, moving_frames(30))
    assert 0 < len(list(receiver)) < 12 and "dropped" in notices[0]


def test_a_one_way_receiver_says_nothing(moving_frames):
    with Receiver(ANY_PORT, one_way=True) as receiver:
        assert send(receiver.link, moving_frames(10)).stats.round_trip is None and receiver.stats.frames


def test_reports_go_only_to_the_source_of_a_valid_packet(grainy_frames):
    encoder = Encoder(96, 64, bitrate="300k", packets=True)
    packets = [packet for frame in grainy_frames[:4] for packet in encoder.encode_packets(frame)]
    with Receiver(ANY_PORT) as receiver:
        true, stranger = (UdpSender(receiver.link, print) for _ in range(2))
        with closing(true), closing(stranger):
            for packet in packets:
                true.send(packet)
                for stray in packet, packet[:-1] + b"??", b"foreign":
                    stranger.send(stray)
            assert true.receive(PATIENCE) and not stranger.receive(0.4)


def test_the_sender_can_be_steered_before_its_first_frame_and_after(grainy_frames):
    with closing(UdpListener(ANY_PORT, print)) as listener, Sender(listener.url, pace=True) as sender:
        sender.set_rate(bits_per_frame=800)
        sender.set_focus([(0, 0, 32, 32)])
        sender.send(grainy_frames[0])
        sender.set_rate(bits_per_frame=8000)
        sender.send(grainy_frames[1])
        assert (
            len(listener.receive(PATIENCE).data) <= 100 < 500 < len(listener.receive(PATIENCE).data) <= 1000
        )
    with pytest.raises(UsageError, match="closed"):
        sender.send(grainy_frames[0])


@pytest.mark.parametrize(
    "name", ["EHOSTDOWN", "EPERM", "EADDRNOTAVAIL", "EDESTADDRREQ", "ENETUNREACH", "ENOBUFS"]
)
def test_a_passing_network_error_only_loses_packets(moving_frames, monkeypatch, name):
    def sendto(endpoint, *arguments):
        if failures and threading.current_thread() is threading.main_thread():
            raise OSError(failures.pop(), "it is down")
        return socket.SocketType.sendto(endpoint, *arguments)

    failures, notices = [getattr(errno, name)] * 3, []
    monkeypatch.setattr(socket.socket, "sendto", sendto)
    with Receiver(ANY_PORT, timeout=PATIENCE) as receiver:
        send(receiver.link, moving_frames(8), notify=notices.append)
        assert len(list(islice(receiver, 8))) == 8 and len(notices) == 1 and "it is down" in notices[0]


def test_datagrams_of_any_size_wait_in_order_while_the_receiver_is_busy():
    with closing(UdpListener(ANY_PORT, print)) as listener, closing(UdpSender(listener.url, print)) as sender:
        datagrams = [bytes([number]) for number in range(100)] + [bytes(65507)]
        for datagram in datagrams:
            sender.send(datagram)
        assert [listener.receive(PATIENCE).data for _ in datagrams] == datagrams


@pytest.mark.parametrize(
    "link",
    [
        "127.0.0.1:5000",
        "udp://127.0.0.1",
        "udp://:5000",
        "udp://127.0.0.1:70000",
        "udp://127.0.0.1:5000?ttl=256",
        "serial:///dev/ttyUSB0",
        "serial://?baud=9600",
        None,
    ],
)
@pytest.mark.parametrize("end", [Sender, Receiver])
def test_a_wrong_address_is_refused(end, link):
    with pytest.raises(UsageError, match=r"not an address|wrong option"):
        end(link)


def test_a_missing_device_and_an_unknown_option_are_named(tmp_path):
    with pytest.raises(HvqError, match=r"cannot open .*absent"):
        Sender(f"serial://{tmp_path / 'absent'}?baud=9600")
    with pytest.raises(UsageError, match="no option bit_rate"):
        Sender("udp://127.0.0.1:9", bit_rate=1)


needs_pseudo_terminals = pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs pseudo-terminals")


@needs_pseudo_terminals
def test_a_noisy_serial_line_is_repaired_within_its_baud_rate(tmp_path, moving_frames):
    frames = moving_frames(50, 192, 128)
    with (
        closing(Radios(tmp_path, 3e-4)) as radios,
        Receiver(radios.links[1], record=tmp_path / "a.hvq") as receiver,
    ):
        start = time.monotonic()
        send(radios.links[0], frames, fps=25)
        assert 8000 < radios.carried < 11520 * (time.monotonic() - start)
    assert receiver.stats.ignored and receiver.stats.repairs
    with hvqvideo.open(tmp_path / "a.hvq") as video:
        assert [frame.exact for frame in video] == [True] * 50


@needs_pseudo_terminals
def test_an_unplugged_device_is_opened_again(tmp_path, moving_frames):
    def picture_gets_through():
        sender.send(frame)
        return (shown := receiver.newest(0)) is not None and shown.exact

    [frame], notices, radios = moving_frames(1), [], Radios(tmp_path, 0)
    with (
        Receiver(radios.links[1]) as receiver,
        Sender(radios.links[0], pace=True, notify=notices.append) as sender,
    ):
        with closing(radios):
            wait_until(picture_gets_through)
        wait_until(lambda: not picture_gets_through() and notices)
        before = sender.stats.frames
        with closing(Radios(tmp_path, 0)):
            wait_until(lambda: picture_gets_through() and receiver.stats.frames > before)
    assert "has gone" in notices[0]


IN_A_NAMESPACE = """
import itertools, sys, time, numpy, hvqvideo
groups = [[hvqvideo.Receiver(link, timeout=60) for _ in range(3)] for link in sys.argv[1:]]
senders = [hvqvideo.Sender(link, 25, bitrate="200k") for link in sys.argv[1:]]
for number in range(40):
    time.sleep(0.04)
    for sender in senders:
        sender.send(numpy.random.default_rng(number).integers(256, size=(64, 64, 3), dtype=numpy.uint8))
for sender, receivers in zip(senders, groups):
    sender.close()
    exact = [sum(frame.exact for frame in itertools.islice(each, 40)) for each in receivers]
    print(exact, sender.stats.round_trip is not None)
"""
GROUPS = "udp://192.0.2.255:5000", "udp://239.255.0.1:5001?interface=192.0.2.1", "udp://[ff02::99%near]:5002"
NETWORK = (
    "ip link set lo up && ip link add near type veth peer name far"
    " && ip link set near up && ip link set far up"
    " && ip address add 192.0.2.1/24 brd + dev near && ip route add default dev near"
    " && ip address add 2001:db8::1/64 dev near nodad && ip address add fe80::1/64 dev near nodad"
)


def test_broadcast_and_multicast_in_a_network_of_their_own():
    unshare = ["unshare", "--user", "--map-root-user", "--net", "sh", "-c"]
    if not shutil.which("unshare") or subprocess.run([*unshare, NETWORK], capture_output=True).returncode:
        pytest.skip("needs a network namespace")
    command = [*unshare, f'{NETWORK} && exec "$@"', "sh", sys.executable, "-c", IN_A_NAMESPACE, *GROUPS]
    result = subprocess.run(
        command, cwd=Path(__file__).parents[2], capture_output=True, text=True, timeout=240
    )
    assert result.stdout == "[40, 40, 40] True\n" * 3, result.stderr


def test_the_example(capsys):
    runpy.run_path(str(Path(__file__).parents[2] / "examples" / "live_link.py"), run_name="__main__")
    numbers = [int(line.split()[1].strip(",")) for line in capsys.readouterr().out.splitlines()]
    assert numbers == sorted(numbers) and len(numbers) < 25 and numbers[-1] > 40
