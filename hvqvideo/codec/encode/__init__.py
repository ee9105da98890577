"""Frames to bytes. None of the choices made here is part of the format."""
