"""Try or test hvqvideo with nothing but Python: this makes .venv and installs what it needs there.

python run.py demo            encode and decode the sample; report size, PSNR and speed
python run.py test [ARGS]     run the tests; ARGS go to pytest
python run.py lint            run ruff and mypy
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OUTPUT = Path("build", "demo")


def run(*command: object) -> None:
    status = subprocess.call([str(part) for part in command], cwd=ROOT)
    if status:
        sys.exit(status)


def install(extra: str = "") -> None:
    """Install the checkout, unless that was done for this pyproject.toml in this place."""
    wanted = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extra or 'base'}"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing into {ENVIRONMENT}", file=sys.stderr, flush=True)
    if not any(ENVIRONMENT.glob("installed-*")):
        run(sys.executable, "-m", "venv", ENVIRONMENT)
    run(PYTHON, "-m", "pip", "install", "--quiet", "--editable", f".[{extra}]" if extra else ".")
    stamp.write_text(wanted)


def demo() -> None:
    install()
    (ROOT / OUTPUT).mkdir(parents=True, exist_ok=True)
    coded = OUTPUT / "bunny.hvq"
    run(PYTHON, "-m", "hvqvideo", "encode", Path("sample_media", "bunny_cif.y4m"), coded, "--psnr")
    run(PYTHON, "-m", "hvqvideo", "decode", coded, OUTPUT / "bunny.y4m")
    print(f"To watch it: {PYTHON.relative_to(ROOT).with_stem('hvqvideo')} play --loop {coded}")


def test(*arguments: str) -> None:
    install("test")
    run(PYTHON, "-m", "pytest", *arguments)


def lint() -> None:
    install("lint")
    run(PYTHON, "-m", "ruff", "check", ".")
    run(PYTHON, "-m", "ruff", "format", "--check", ".")
    run(PYTHON, "-m", "mypy")


if __name__ == "__main__":
    if sys.version_info < (3, 10):  # noqa: UP036
        sys.exit("hvqvideo needs Python 3.10 or later")
    name, *rest = sys.argv[1:] or [""]
    if name == "test":
        test(*rest)
    elif name in ("demo", "lint") and not rest:
        demo() if name == "demo" else lint()
    else:
        print(__doc__, file=sys.stderr)
        sys.exit(2)
