"""Bytes to frames. Any bytes at all are safe to decode: every symbol has a meaning, and motion is clamped."""
