"""Video out: planes, images and MP4. Start at `choose.py`."""
