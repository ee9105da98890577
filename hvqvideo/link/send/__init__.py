"""The sending end, with no I/O. Start at `transmitter`. Sizes are in bytes and times in seconds."""
