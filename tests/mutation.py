"""What the fuzzers do to valid bytes."""


def mutate(data, rng):
    data = bytearray(data)
    for _ in range(rng.choice([1, 1, 2, 8])):
        at = rng.randrange(min(len(data), rng.choice([12, len(data)])) + 1)
        size = rng.choice([1, 1, 1, 4, 60])
        filler = rng.choice([rng.randbytes(size), rng.randbytes(size), bytes(size), b"\xff" * size, b""])
        data[at : at + size * rng.choice([1, 1, 1, 0])] = filler
    return bytes(data)
