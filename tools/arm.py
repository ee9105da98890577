"""Check hvqvideo on an emulated Raspberry Pi 4. See docs/development.md."""

import argparse
import hashlib
import os
import shutil
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from itertools import product
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
FOLDER = PROJECT / "build" / "arm"
SYSTEM, WHEELS = FOLDER / "system", FOLDER / "wheels"
EMULATOR, PROCESSOR = "qemu-aarch64-static", "cortex-a72"
DEBIAN_PACKAGES = ["python3", "libstdc++6"]
PYTHON_PACKAGES = ["numba", "llvmlite", "numpy", "cryptography", "pillow", "pytest"]
PLATFORMS = ["manylinux2014_aarch64", *(f"manylinux_2_{glibc}_aarch64" for glibc in range(18, 37))]
ENVIRONMENT = os.environ | {"PYTHONPATH": f"{PROJECT}:{PROJECT / 'tests'}", "OPENBLAS_NUM_THREADS": "1"}
TESTS = {
    "decode": "tests/format/test_format_goldens.py::test_package_decodes_golden",
    "primitives": "tests/kernels/test_simd_primitives.py::test_primitive_equals_its_twin",
}
CHECKS = ["encode", *TESTS]  # The longest first.


def unpack_debian(target: Path) -> None:
    """apt keeps its lists and downloads in the build folder, so this machine's own packages are untouched."""
    state = FOLDER / "apt"
    for name in ("lists", "archives"):
        (state / name / "partial").mkdir(parents=True, exist_ok=True)
    (state / "status").touch()
    options = {
        "APT::Architecture": "arm64",
        "APT::Architectures": "arm64",
        "Dir::State": state,
        "Dir::State::status": state / "status",
        "Dir::Cache": state,
    }
    apt = ["apt-get", "-qq", *(f"-o{name}={value}" for name, value in options.items())]
    subprocess.run([*apt, "update"], check=True)
    subprocess.run(
        [*apt, "install", "--download-only", "--no-install-recommends", *DEBIAN_PACKAGES], check=True
    )
    for package in (state / "archives").glob("*.deb"):
        subprocess.run(["dpkg-deb", "--extract", package, target], check=True)
    shutil.rmtree(state)


def install_wheels(target: Path, python_version: str, requirements: list[str]) -> None:
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--only-binary=:all:", "--target", str(target)]
    platforms = [f"--platform={platform}" for platform in PLATFORMS]
    subprocess.run([*pip, "--python-version", python_version, *platforms, *requirements], check=True)


def set_up() -> None:
    """The wheels are of the versions installed here. The stamp comes last, so a broken run is redone."""
    requirements = [f"{name}=={version(name)}" for name in PYTHON_PACKAGES]
    stamp = FOLDER / "requirements.txt"
    if stamp.exists() and stamp.read_text().split() == requirements:
        return
    shutil.rmtree(FOLDER, ignore_errors=True)
    unpack_debian(SYSTEM)
    install_wheels(WHEELS, (SYSTEM / "usr/bin/python3").readlink().name.removeprefix("python"), requirements)
    stamp.write_text("\n".join(requirements))


def run_python(*arguments: str, emulated: bool) -> subprocess.CompletedProcess[str]:
    python, environment = [sys.executable], ENVIRONMENT
    if emulated:
        python = [EMULATOR, "-cpu", PROCESSOR, "-L", str(SYSTEM), str(SYSTEM / "usr/bin/python3"), "-s"]
        environment = ENVIRONMENT | {
            "PYTHONHOME": str(SYSTEM / "usr"),
            "PYTHONPATH": f"{ENVIRONMENT['PYTHONPATH']}:{WHEELS}",
            "NUMBA_CACHE_DIR": str(FOLDER / "kernels"),
            "NUMBA_CPU_NAME": PROCESSOR,  # LLVM would read the host's /proc/cpuinfo.
            "NUMBA_CPU_FEATURES": "+neon",
        }
    return subprocess.run([*python, *arguments], cwd=PROJECT, env=environment, capture_output=True, text=True)


def print_digests() -> None:
    """A line for each way to encode. One frame goes in as BGR, to take in the colour conversion."""
    from scenes import checkerboard, cuts, noise, view

    from hvqvideo import Encoder, Frame

    size = 131, 99
    scenes = [*cuts(*size, 12, every=8), *[view(*size)] * 12, *noise(*size, 1), checkerboard(*size, 1)]
    frames = [*(Frame(*planes) for planes in scenes), Frame(*view(*size)).to_bgr()]
    rates = [*({"quality": quality} for quality in (0, 60, 100)), {"bpp": 0.3, "buffer": 10}, {"refresh": 4}]
    for format, preset, rate in product((1, 2), ("fast", "medium", "slow", "paper"), rates):
        if preset != "paper" or "refresh" not in rate:
            encoder = Encoder(*size, format=format, preset=preset, **rate)
            print(
                f"format {format}",
                preset,
                rate,
                hashlib.sha256(b"".join(map(encoder.encode, frames))).hexdigest(),
            )


def compare_encoders() -> tuple[bool, str]:
    here, there = (run_python(__file__, "--digests", emulated=emulated) for emulated in (False, True))
    if here.returncode or there.returncode:
        return False, here.stderr + there.stderr
    different = sorted(set(there.stdout.splitlines()) ^ set(here.stdout.splitlines()))
    return not different, "\n".join(
        different
    ) or f"{len(here.stdout.splitlines())} streams have the same bytes"


def check(name: str) -> bool:
    start = time.monotonic()
    if name in TESTS:
        run = run_python("-m", "pytest", "-q", "-p", "no:cacheprovider", TESTS[name], emulated=True)
        passed, report = run.returncode == 0, run.stdout + run.stderr
    else:
        passed, report = compare_encoders()
    verdict = "passed" if passed else "FAILED"
    print(f"{name} {verdict} in {time.monotonic() - start:.0f} s:\n{report.strip()}", flush=True)
    return passed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="*", choices=CHECKS, default=CHECKS, help="with none, just set up")
    parser.add_argument("--digests", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.digests:
        print_digests()
        return 0
    if not all(map(shutil.which, (EMULATOR, "apt-get", "dpkg-deb"))):
        parser.error("this needs Debian, and its package qemu-user-static")
    try:
        set_up()
    except subprocess.CalledProcessError as error:
        parser.exit(1, f"the set-up failed: {error}\n")
    with ThreadPoolExecutor(2) as pool:
        return 0 if all(list(pool.map(check, arguments.only))) else 1


if __name__ == "__main__":
    sys.exit(main())
