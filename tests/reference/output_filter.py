"""docs/frame-format.md, "The output filter"."""

from .basics import clamp, q15
from .picture import Picture

REACHES = (6, 10, 16, 26, 42, 68, 110)
NARROW_WEIGHTS, WIDE_WEIGHTS = {1: 10240}, {1: 7680, 3: 4864}
MARGIN = 6


def filter_picture(reference, luma_strength, chroma_strength, wide, seen):
    output = Picture(reference.width, reference.height)
    for plane, source in zip(output.planes, reference.planes, strict=True):
        strength = chroma_strength if plane.shift else luma_strength
        weights = WIDE_WEIGHTS if wide else NARROW_WEIGHTS
        plane.rows = filter_plane(source, REACHES[strength - 1], weights) if strength else source.rows
        if not strength or plane.rows != source.rows:
            seen["chroma filter" if plane.shift else "luma filter", strength, wide] += 1
    return output


def filter_plane(plane, reach, weights):
    xs, ys = (
        [clamp(i, 0, size - 1) for i in range(-MARGIN, size + MARGIN)] for size in (plane.width, plane.height)
    )
    padded, stride = [plane.rows[y][x] for y in ys for x in xs], len(xs)

    def pull(at, d):
        behind, here, near, far = padded[at - d], padded[at], padded[at + d], padded[at + 2 * d]
        return (near - here) * max(0, reach - abs(here - behind) - abs(near - here) - abs(far - near))

    def output(at):
        change = sum(
            q15(pull(at, n) + pull(at, -n) + pull(at, n * stride) + pull(at, -n * stride), weight // reach)
            for n, weight in weights.items()
        )
        return clamp(padded[at] + change, 0, 255)

    return [
        [output((y + MARGIN) * stride + x + MARGIN) for x in range(plane.width)] for y in range(plane.height)
    ]
