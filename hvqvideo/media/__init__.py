"""Video in and out of the outside world: files, pipes, cameras and windows."""
