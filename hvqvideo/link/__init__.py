"""Coded frames as packets, as docs/packet-format.md specifies them, and packets over UDP."""
