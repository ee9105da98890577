"""Make the golden files that are missing, and their entries: `PYTHONPATH=tests python -m golden.make`."""

import json

import reference
from reference.codebook import BUILTIN_FILES, BUILTIN_FOLDER

from . import (
    CODEBOOK_3_HASH,
    FOLDER,
    MANIFEST,
    format_1,
    format_2,
    frame_bytes,
    package_decode_golden,
    read_manifest,
    sha256,
)

DECODER_OPTIONS = format_1.DECODER_OPTIONS | format_2.DECODER_OPTIONS


def describe_codebook(name):
    return {"fingerprint": reference.read_codebook((FOLDER / name).read_bytes()).fingerprint}


def describe_stream(name):
    options = {"codebook": None} | DECODER_OPTIONS.get(name, {})
    frames = package_decode_golden(name, options["codebook"], options.get("key"))
    first = frames[0]
    data = {"data": [frame.data.hex() for frame in frames]} if any(frame.data for frame in frames) else {}
    return {
        **options,
        "picture": [first.width, first.height, first.siting, first.matrix, first.full_range],
        "frames": [sha256(frame_bytes(frame)) for frame in frames],
        **data,
    }


def main():
    manifest = read_manifest()
    if not CODEBOOK_3_HASH.exists():
        CODEBOOK_3_HASH.parent.mkdir(exist_ok=True)
        CODEBOOK_3_HASH.write_text(sha256((BUILTIN_FOLDER / BUILTIN_FILES[3]).read_bytes()) + "\n")
    for section, entries in manifest.items():
        manifest[section] = {name: entry for name, entry in entries.items() if (FOLDER / name).exists()}
    for section, recipes, describe in (
        ("codebooks", format_1.CODEBOOKS | format_2.CODEBOOKS, describe_codebook),
        ("streams", format_1.STREAMS | format_2.STREAMS, describe_stream),
    ):
        for name, recipe in recipes.items():
            if name not in manifest[section]:
                data = recipe()
                (FOLDER / name).write_bytes(data)
                manifest[section][name] = {"sha256": sha256(data), **describe(name)}
                MANIFEST.write_text(json.dumps(manifest, indent=1) + "\n")
                print(f"{name}: {len(data)} bytes")


if __name__ == "__main__":
    main()
