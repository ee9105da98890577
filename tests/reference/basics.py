"""The arithmetic and the byte fields that all the pages use."""


class InvalidStream(Exception):
    """The input breaks a rule of the format, or has lost a part."""


def require(condition, rule):
    if not condition:
        raise InvalidStream(rule)


def clamp(value, low, high):
    return low if value < low else high if value > high else value


def q15(a, b):
    return (a * b + 16384) >> 15


def wrap16(value):
    return ((value + 32768) & 65535) - 32768


def ceil_div(a, b):
    return -(-a // b)


def quarters(x, y, size):
    half = size // 2
    return (x, y), (x + half, y), (x, y + half), (x + half, y + half)


class ByteReader:
    def __init__(self, data):
        self.data = data
        self.offset = 0

    @property
    def remaining(self):
        return len(self.data) - self.offset

    def take(self, count):
        require(0 <= count <= self.remaining, "the data is cut short")
        self.offset += count
        return self.data[self.offset - count : self.offset]

    def since(self, start):
        return self.data[start : self.offset]

    def uint(self, size):
        return int.from_bytes(self.take(size), "little")

    def varint(self, longest=9):
        value = 0
        for place in range(longest):
            byte = self.uint(1)
            value |= (byte & 127) << (7 * place)
            if byte < 128:
                return value
        raise InvalidStream("a varint is too long")
