"""Frames to bytes and back, with no I/O.

The modules here are the coding tools that both directions share. `encode/` chooses and writes, and
`decode/` reads. docs/frame-format.md is the specification.
"""
