"""The bytes on a link, as docs/packet-format.md specifies them."""
