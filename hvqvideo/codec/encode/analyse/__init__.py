"""First, look at the frame: its motion and change, its type, and where bits will last longest."""
