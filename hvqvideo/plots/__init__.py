"""The paper's pictures, as RGB arrays drawn with NumPy alone."""
