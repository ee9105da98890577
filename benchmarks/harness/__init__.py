"""What the benchmark scripts share. Importing it makes them measure this checkout, installed or not."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT))
