import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

SCALARS = [
    "read",
    "write",
    "moved pointer",
    "callee",
    "pointer field",
    "embedded array",
    "list of structs",
    "table",
]
VECTORS = [("load", 0, 8), ("store", 0, 8), ("load_rows", 0, 6), ("store_rows", 6, 12)]


@pytest.fixture(scope="module")
def allowed(request):
    environment = os.environ | {"NUMBA_BOUNDSCHECK": "1", "PYTHONPATH": str(request.config.rootpath)}
    command = [sys.executable, Path(__file__).with_name("bounds_probes.py")]
    return json.loads(subprocess.check_output(command, env=environment))


@pytest.mark.parametrize(("access", "first", "last"), [(name, 0, 15) for name in SCALARS] + VECTORS)
def test_just_the_accesses_outside_16_elements_raise_index_error(allowed, access, first, last):
    assert allowed[access] == list(range(first, last + 1))
