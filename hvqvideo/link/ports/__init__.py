"""UDP and serial lines. Nothing here is slow to import, so that a receiver can listen at once."""
