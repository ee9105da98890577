"""`send` and `receive` as real processes, on loopback."""

import random
import re
import signal
import socket
import subprocess
from contextlib import closing

import pytest
from harness.relay import Relay
from harness.routes import Route

import hvqvideo
from hvqvideo.link.wire.envelope import unwrap
from hvqvideo.link.wire.packet import read_packet

PATIENCE = 240  # A first run has to compile.


@pytest.fixture
def relay():
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as relay:
        relay.bind(("127.0.0.1", 0))
        relay.settimeout(PATIENCE)
        yield relay


@pytest.fixture
def start_receiver(start_hvqvideo):
    def start(*arguments):
        receiver = start_hvqvideo("receive", "udp://127.0.0.1:0", *arguments, bufsize=0)
        ports = (re.match(rb"listening on udp://127.0.0.1:(\d+)", line) for line in receiver.stderr)
        return receiver, ("127.0.0.1", int(next(filter(None, ports))[1]))

    return start


def parse_packet(datagram):
    return read_packet(unwrap(datagram))


def packets_of(frames, **options):
    encoder = hvqvideo.Encoder(frames[0].width, frames[0].height, packets=True, **options)
    return [packet for frame in frames for packet in encoder.encode_packets(frame)]


def test_through_a_lossy_relay(
    tmp_path, relay, start_hvqvideo, start_receiver, moving_frames, write_video, read_video, pixels
):
    write_video(tmp_path / "in.y4m", moving_frames(60))
    url = f"udp://127.0.0.1:{relay.getsockname()[1]}"
    receivers = [start_receiver(name, "--one-way", "--timeout", PATIENCE) for name in ("out.y4m", "out.hvq")]
    options = ["--bitrate", "75k", "--max-packet", 120, "--refresh", 8]
    sender = start_hvqvideo("send", "in.y4m", url, *options)
    rng, sent = random.Random(5), []
    while not sent or parse_packet(sent[-1]).unit:
        sent.append(packet := relay.recv(2000))
        assert len(sent) < 1000
        harms = [[], [packet] * 2, [packet[:-1] + b"?"], [packet, sent[0]], [b"foreign", packet]]
        number = parse_packet(packet).number
        copies = [] if number == 20 else rng.choice(harms) if 0 < number < 40 else [packet]
        for copy in copies:
            for _, address in receivers:
                relay.sendto(copy, address)
    assert sender.wait(PATIENCE) == 0
    # Another format ends the first output, and shows that all before it has been dealt with.
    for receiver, address in receivers:
        relay.sendto(packets_of(moving_frames(1, 32, 32))[0], address)
        assert any(b"going on in out-2" in line for line in receiver.stderr)
        receiver.send_signal(signal.SIGINT)
        assert receiver.wait(PATIENCE) == 130

    assert max(map(len, sent)) <= 120
    assert all(sum(len(p) for p in sent if parse_packet(p).number == n) <= 375 for n in range(60))
    decoder = hvqvideo.Decoder()
    clean = pixels(frame for packet in sent for frame in decoder.decode_packet(packet))
    received = pixels(read_video(tmp_path / "out.y4m"))
    assert len(received) == 60 and received[20] != clean[20] and received[56:] == clean[56:]
    with hvqvideo.open(tmp_path / "out.hvq") as video:
        recorded, exact = pixels(video), [number for number, frame in enumerate(video) if frame.exact]
        assert pixels(video[number] for number in range(59, -1, -7)) == recorded[::-7]
    assert len(recorded) == 60 and 20 not in exact and exact[-4:] == [56, 57, 58, 59]
    assert all(recorded[number] == received[number] == clean[number] for number in exact)
    assert len(read_video(tmp_path / "out-2.y4m")) == 1


def test_a_restarted_sender_goes_on_in_the_same_file(tmp_path, relay, start_receiver, moving_frames):
    packets = packets_of(moving_frames(5)) + packets_of(moving_frames(4))
    receiver, address = start_receiver("out.hvq", "--timeout", 2)
    for packet in packets:
        relay.sendto(packet, address)
    assert receiver.wait(PATIENCE) == 0 and b"received 9 frames" in receiver.stderr.read()
    with hvqvideo.open(tmp_path / "out.hvq") as video:
        assert [frame.exact for frame in video] == [True] * 9


def test_a_codebook_mismatch_is_named(tmp_path, relay, start_receiver, moving_frames, custom_codebook):
    [packet] = packets_of(moving_frames(1), codebook=custom_codebook)
    receiver, address = start_receiver("out.hvq")
    relay.sendto(packet, address)
    assert receiver.wait(PATIENCE) == 1 and b"codebook mismatch" in receiver.stderr.read()
    assert not list(tmp_path.iterdir())


def test_a_pipe_is_sent_as_it_comes(tmp_path, relay, start_hvqvideo, moving_frames, write_video):
    data = write_video(tmp_path / "in.y4m", moving_frames(1)).read_bytes()
    url = f"udp://127.0.0.1:{relay.getsockname()[1]}"
    sender = start_hvqvideo("send", "-", url, stdin=subprocess.PIPE, bufsize=0)
    sender.stdin.write(data)
    assert len(hvqvideo.Decoder().decode_packet(relay.recv(2000))) == 1
    sender.stdin.close()
    assert sender.wait(PATIENCE) == 0


def test_silence_from_the_start_is_a_failure(run_hvqvideo, tmp_path):
    status, _, said = run_hvqvideo("receive", "udp://127.0.0.1:0", "out.y4m", "--timeout", 0.1)
    assert status == 1 and "no video arrived" in said and not list(tmp_path.iterdir())


def test_a_port_in_use_is_named(run_hvqvideo, relay):
    status, _, said = run_hvqvideo("receive", f"udp://127.0.0.1:{relay.getsockname()[1]}", "out.y4m")
    assert status == 1 and "cannot listen" in said


def test_a_recording_holds_the_mended_frames(
    tmp_path, run_hvqvideo, start_hvqvideo, start_receiver, grainy_frames, write_video
):
    write_video(tmp_path / "in.y4m", grainy_frames * 2)
    run_hvqvideo("keygen", "link.key")
    receiver, (_, port) = start_receiver("out.hvq", "--key", "link.key")
    with closing(Relay(port, Route(loss=0.1, burst=3, seed=3), Route(loss=0.1))) as lossy:
        options = "--bitrate", "200k", "--max-packet", 300, "--key", "link.key", "--fixed-rate", "--psnr"
        sender = start_hvqvideo("send", "in.y4m", f"udp://127.0.0.1:{lossy.port}", *options)
        assert sender.wait(PATIENCE) == 0
    receiver.send_signal(signal.SIGINT)
    assert receiver.wait(PATIENCE) == 130
    for process in sender, receiver:
        assert re.search(rb"42 frames.* loss, [1-9]\d* repairs, round trip \d+ ms", process.stderr.read())
    with hvqvideo.open(tmp_path / "out.hvq") as video:
        assert [frame.exact for frame in video] == [True] * 42


@pytest.mark.parametrize(
    ("options", "flags", "cause"),
    [
        ({"key": bytes(32)}, [], b"encrypted: give the receiver"),
        ({"key": bytes(32)}, ["--key", "link.key"], b"wrong key"),
        ({}, ["--max-size", "95x64"], b"96x64, past the limit of 95x64"),
    ],
)
def test_what_is_refused_is_named(tmp_path, relay, start_receiver, moving_frames, options, flags, cause):
    (tmp_path / "link.key").write_text("ab" * 32)
    [packet] = packets_of(moving_frames(1), **options)
    receiver, address = start_receiver("out.hvq", "--timeout", 1, *flags)
    relay.sendto(packet, address)
    assert receiver.wait(PATIENCE) == 1 and cause in receiver.stderr.read().splitlines()[-1]
    assert not (tmp_path / "out.hvq").exists()
