"""The .hvq file, as docs/file-format.md specifies it. Free of NumPy, so that `info` starts quickly."""
