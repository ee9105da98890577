"""Video in: files, pipes and cameras. Start at `detect.py`."""
