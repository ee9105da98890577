"""Bounds that parsers enforce before they allocate anything."""

MAX_SIDE = 8192
"""Greatest width or height, in pixels."""

MAX_RATIO_TERM = 2**31 - 1
"""Greatest numerator or denominator of a frame rate or a pixel aspect."""
