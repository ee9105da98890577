"""The golden files, and how to read them."""

import hashlib
import json
from pathlib import Path

import hvqvideo

FOLDER = Path(__file__).parent
MANIFEST = FOLDER / "manifest.json"
CODEBOOK_3_HASH = FOLDER / "format-2" / "codebook-3.sha256"


def read_manifest():
    return json.loads(MANIFEST.read_text())


def sha256(data):
    return hashlib.sha256(data).hexdigest()


def frame_bytes(frame):
    return frame.y.tobytes() + frame.u.tobytes() + frame.v.tobytes()


def pack_packets(packets):
    return b"".join(len(packet).to_bytes(2, "little") + packet for packet in packets)


def unpack_packets(data):
    packets = []
    while data:
        end = 2 + int.from_bytes(data[:2], "little")
        packets.append(data[2:end])
        data = data[end:]
    return packets


def package_decode_file(data):
    decoder = hvqvideo.Decoder()
    frames = decoder.decode(data) + decoder.finish()
    assert decoder.damage is None
    return frames


def package_decode_packets(packets, codebook=None, key=None):
    decoder = hvqvideo.Decoder(codebook=codebook, key=key)
    return [frame for packet in packets for frame in decoder.decode_packet(packet)] + decoder.finish()


def package_decode_golden(name, codebook_name=None, hex_key=None):
    data = (FOLDER / name).read_bytes()
    if name.endswith(".hvq"):
        return package_decode_file(data)
    codebook, key = codebook_name and FOLDER / codebook_name, hex_key and bytes.fromhex(hex_key)
    return package_decode_packets(unpack_packets(data), codebook, key)
