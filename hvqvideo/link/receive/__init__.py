"""The receiving end, with no I/O. Start at `reception`. Only `mending` decodes."""
