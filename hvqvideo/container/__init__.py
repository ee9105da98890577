"""The .hvq file, as docs/file-format.md specifies it.

Only `codebooks`, `pictures`, `playback` and `streaming` load NumPy, so that `info` starts quickly.
"""
