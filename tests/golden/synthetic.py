"""Streams put together without the encoder, to reach what the format allows and the encoder never writes."""

from binascii import crc_hqx
from itertools import cycle, islice, pairwise
from zlib import compress, crc32

from reference.codebook import AVERAGED, CLASSED, CONTEXTS, PATCH_BYTES, PRIOR_SETS, SYMBOLS, builtin_codebook
from reference.file import CODEBOOK_TAG, END_KIND
from reference.headers import CARRY, DEBLOCK, FORMAT_2, KEY, MAX_QP, REFRESH, REPEAT
from reference.picture import count_tiles
from reference.residual import FORMAT_2_GAIN_CONTEXTS, MEAN_CONTEXTS, NODE_CONTEXTS

LARGEST_SYMBOL = 15
FIRST_INTRA_NODE_CONTEXT = 300


def varints(*values):
    data = bytearray()
    for value in values:
        while value > 127:
            data.append(value & 127 | 128)
            value >>= 7
        data.append(value)
    return bytes(data)


def with_crc32(data, number=0):
    return data + (crc32(data) ^ number).to_bytes(4, "little")


def file_header(width, height, builtin=1, extensions=b"", version=1):
    body = varints(width, height, 25, 1, 0, 0, 0, builtin) + extensions
    return with_crc32(b"HVQV" + bytes([version]) + len(body).to_bytes(3, "little") + body)


def extension(tag, content):
    return varints(tag, len(content)) + content


def frame_record(number, coded_frame):
    size = len(coded_frame)
    if size < 0xE0:
        record = bytes([size]) + coded_frame
        return record + (crc_hqx(record, 0xFFFF) ^ number).to_bytes(2, "little")
    if size < 0x1000:
        return with_crc32((0xE000 | size).to_bytes(2, "big") + coded_frame, number)
    head = (0xF0000000 | size).to_bytes(4, "big")
    return with_crc32(head + bytes([crc32(head) & 255]) + coded_frame, number)


def control_record(kind, body):
    return with_crc32(bytes([0, kind]) + len(body).to_bytes(2, "little") + body)


def build_file(header, coded_frames, before_end=b"", sweep=None):
    """`sweep` is the first and the last frame of one for the index to list."""
    records = [frame_record(*numbered) for numbered in enumerate(coded_frames)]
    data = header + b"".join(records) + before_end
    index = varints(len(coded_frames), len(data), bool(sweep))
    if sweep:
        first, last = sweep
        index += varints(first, len(header) + sum(map(len, records[:first])), last - first)
    return data + control_record(END_KIND, index + (len(index) + 2).to_bytes(2, "little"))


def prior_weights(context, favourites):
    if context in favourites:
        chosen = favourites[context] if isinstance(favourites[context], tuple) else (favourites[context],)
        return bytes(160 * (symbol in chosen) for symbol in range(SYMBOLS))
    # Means and gains stay mostly small, or every pixel would saturate and hide all else.
    is_size = MEAN_CONTEXTS <= context < NODE_CONTEXTS or context >= FORMAT_2_GAIN_CONTEXTS
    return bytes(range(120, -1, -8)) if is_size else bytes(SYMBOLS)


def random_codebook(random, flags=CLASSED, index_bits=6, base=0, favourites=({},), version=1):
    """Random shapes, with priors under which noise decodes to symbols that trained priors make rare.

    `favourites` has a map for each prior set in turn: from a context to the symbol, or the tuple of symbols,
    that it should nearly always give.
    """
    entries = (6 if flags & CLASSED else 1) << index_bits
    shapes = random.randbytes(entries * 16).replace(b"\x80", b"\x81")
    sets = islice(cycle(favourites), PRIOR_SETS[version])
    priors = b"".join(prior_weights(context, own) for own in sets for context in range(CONTEXTS[version]))
    model = bytearray(shapes + random.randbytes(entries if version == 1 else 0) + priors)
    if flags & AVERAGED:
        # A prime period packs well and still gives every patch different pixels.
        model += bytes(islice(cycle(random.randbytes(251)), entries * PATCH_BYTES))
    for place, byte in enumerate(builtin_codebook(base).model[: len(model)] if base else b""):
        model[place] = (model[place] - byte) % 256
    packed = compress(model)
    head = b"HVQC" + bytes([version, flags, index_bits, base]) + len(packed).to_bytes(4, "little")
    return with_crc32(head + packed)


def random_data(random):
    """Plain noise decodes to likely symbols. Runs of FF reach the last ones: escapes and long leaves."""
    data = bytearray(random.randbytes(random.choice((0, 3, 40, 400, 1500, 1500))))
    for _ in range(random.choice((0, 0, 4, 20))):
        place = random.randrange(len(data) + 1)
        data[place:place] = b"\xff" * random.randint(1, 6)
    return bytes(data)


def random_slice(random, first, end):
    coded = end - first if random.random() < 0.8 else random.randint(0, end - first)
    data = random_data(random)
    qp = random.choice((random.randint(0, MAX_QP), random.randint(20, 50)))
    return bytes([128 | qp]) + varints(first, coded, end - first - coded, len(data)) + data


def random_frames(random, width, height, count, version=1):
    """Valid headers of every kind around slices of random bytes."""
    tiles = count_tiles(width, height)
    slice_count = random.randint(1, min(tiles, 3))
    frames = []
    for number in range(count):
        flags = random.choice((0, CARRY, REFRESH, CARRY | REFRESH) if number else (KEY, KEY, 0, REFRESH))
        frame = bytes([flags | random.choice((0, DEBLOCK, DEBLOCK))])
        if version == 2:
            if number and random.random() < 0.1:
                frames.append(REPEAT)
                continue
            frame = bytes([frame[0] | FORMAT_2 | (random.randrange(8) << 4)])
            frame += random.randbytes(0 if flags & CARRY else 1)
        if flags & REFRESH:
            start = random.randint(0, tiles)
            frame += varints(start, random.randint(0, min(tiles - start, 2)))
        cuts = [0, *sorted(random.sample(range(1, tiles), slice_count - 1)), tiles]
        frames.append(frame + b"".join(random_slice(random, *run) for run in pairwise(cuts)))
    return frames


def header_with_random_codebook(random, width, height, version=1, **codebook_options):
    codebook = random_codebook(random, version=version, **codebook_options)
    return file_header(width, height, 0, extension(CODEBOOK_TAG, codebook), version)


def random_file(random, width, height, frame_count, builtin=0, version=1, **codebook_options):
    """With a built-in codebook, or else a random one."""
    if builtin:
        header = file_header(width, height, builtin, version=version)
    else:
        header = header_with_random_codebook(random, width, height, version, **codebook_options)
    return build_file(header, random_frames(random, width, height, frame_count, version))
