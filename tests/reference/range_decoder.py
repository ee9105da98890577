"""docs/frame-format.md, "Range decoding"."""

from bisect import bisect_right

BASE = (0, 1, 2, 3, 4, 5, 6, 7, 9, 11, 15, 23, 39, 71, 135, 391)
EXTRA = (0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 3, 4, 5, 6, 8, 12)


class RangeDecoder:
    def __init__(self, data, contexts, seen):
        if data[:2] == b"\xff\xff":
            seen["data that starts FF FF"] += 1
            data = b"\xff\xfe\xff\xff" + data[4:]
        self.stream = (byte >> place & 1 for byte in data for place in range(7, -1, -1))
        self.contexts = list(contexts)
        self.seen = seen
        self.range = 65535
        self.code = 0
        for _ in range(16):
            self.shift_in_bit()

    def shift_in_bit(self):
        self.code = 2 * self.code + next(self.stream, 0)

    def decode(self, upper):
        symbol = bisect_right(upper, self.code, key=lambda bound: (bound * self.range) >> 15)
        start = (upper[symbol - 1] * self.range) >> 15 if symbol else 0
        self.code -= start
        self.range = ((upper[symbol] * self.range) >> 15) - start
        while self.range < 32768:
            self.range *= 2
            self.shift_in_bit()
        return symbol

    def bits(self, count):
        width = 1 << (15 - count)
        return self.decode(range(width, 32769, width)) if count else 0

    def symbol(self, context):
        upper = self.contexts[context]
        symbol = self.decode(upper)
        self.contexts[context] = [
            bound + ((i + 1 + 32752 * (i >= symbol) - bound) >> 6) for i, bound in enumerate(upper)
        ]
        return symbol

    def magnitude(self, context):
        symbol = self.symbol(context)
        self.seen["magnitude symbol", symbol] += 1
        return BASE[symbol] + self.bits(EXTRA[symbol])

    def with_sign(self, magnitude):
        return -magnitude if magnitude and self.bits(1) else magnitude

    def signed(self, context):
        return self.with_sign(self.magnitude(context))


class RawBitsDecoder(RangeDecoder):
    """Format 2's, which takes `bits` from the other end of the data."""

    def __init__(self, data, contexts, seen):
        super().__init__(data, contexts, seen)
        self.raw = int.from_bytes(data, "big")
        self.raw_left = 8 * len(data)

    def bits(self, count):
        if 0 < self.raw_left < count:
            self.seen["raw bits", "partly past the start"] += 1
        elif self.raw_left <= 0 < count:
            self.seen["raw bits", "wholly past the start"] += 1
        self.raw_left -= count
        self.raw, value = divmod(self.raw, 1 << count)
        return value
