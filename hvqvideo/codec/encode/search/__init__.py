"""Third, choose each tile's blocks, motion, modes and leaves, by distortion plus lambda times bits."""
