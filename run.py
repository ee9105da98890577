"""Try or test hvqvideo with nothing but Python: this makes .venv and installs what it needs there.

python run.py demo            encode and decode the sample; report size, PSNR and speed
python run.py test [ARGS]     run the tests; ARGS go to pytest
python run.py lint            run ruff and mypy
python run.py web             rebuild the browser's scripts from web/; this and the next need Node 20
python run.py lint-web        lint and type-check web/, and check that the built scripts are current
"""

import hashlib
import os
import shutil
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


def npm(script: str) -> None:
    """Run a script of web/package.json, first installing what its lock file names."""
    if not (program := shutil.which("npm")):
        sys.exit("Working on the browser's scripts needs Node 20 or later, with npm")
    wanted = hashlib.sha256((ROOT / "web" / "package-lock.json").read_bytes()).hexdigest()
    stamp = ROOT / "web" / "node_modules" / ".installed"
    if not (stamp.exists() and stamp.read_text() == wanted):
        run(program, "--prefix", "web", "ci", "--ignore-scripts", "--no-audit", "--no-fund")
        stamp.write_text(wanted)
    run(program, "--prefix", "web", "run", "--silent", script)


if __name__ == "__main__":
    if sys.version_info < (3, 10):  # noqa: UP036
        sys.exit("hvqvideo needs Python 3.10 or later")
    name, *rest = sys.argv[1:] or [""]
    tasks = {"demo": demo, "lint": lint, "web": lambda: npm("build"), "lint-web": lambda: npm("lint")}
    if name == "test":
        test(*rest)
    elif name in tasks and not rest:
        tasks[name]()
    else:
        print(__doc__, file=sys.stderr)
        sys.exit(2)
