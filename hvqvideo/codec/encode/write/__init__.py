"""Last, write what was chosen into slices, and reconstruct it as the decoder will."""
