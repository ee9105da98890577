"""The threads that run each end of a link over a port, by the wall clock."""
