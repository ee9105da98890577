"""Second, decide what the frame may spend, and the qp that should spend it."""
