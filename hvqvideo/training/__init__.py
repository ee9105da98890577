"""Footage to a codebook. Training sits above the codec because it runs the encoder in closed loop."""
