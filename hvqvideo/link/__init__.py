"""Live video over a link that loses, delays and reorders.

`wire/` is docs/packet-format.md. `send/` and `receive/` are the logic of the two ends, with no I/O and the
clock passed in. `ports/` has the sockets and serial lines, and `live/` the threads that join the two.
"""
