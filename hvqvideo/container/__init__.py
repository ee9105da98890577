"""The .hvq file, as docs/file-format.md specifies it.

Only `codebooks`, `pictures` and `playback` load NumPy, so that `info` starts quickly.
"""
