import ast
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "hvqvideo"
LAYERS = [
    "cli",
    "plots",
    "web",
    "api",
    "training",
    "link",
    "container",
    "media",
    "codec",
    "vq",
    "simd",
    "jit",
]
FOUNDATIONS = ["checks", "errors", "limits", "__version__"]


def imported_names(path):
    """Also those imported late, inside functions."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_every_module_is_in_a_layer():
    found = {Path(path.relative_to(PACKAGE).parts[0]).stem for path in PACKAGE.rglob("*.py")}
    assert found == {*LAYERS, "checks", "errors", "limits", "__init__", "__main__"}


@pytest.mark.parametrize("layer", [*LAYERS, "checks", "errors", "limits"])
def test_imports_point_only_down(layer):
    order = LAYERS + FOUNDATIONS
    paths = [*PACKAGE.glob(f"{layer}.py"), *PACKAGE.glob(f"{layer}/**/*.py")]
    upward = [
        f"{path.relative_to(PACKAGE)} imports {name}"
        for path in paths
        for name in imported_names(path)
        if name.split(".")[0] == "hvqvideo" and f"{name}.".split(".")[1] not in order[order.index(layer) :]
    ]
    assert paths and not upward


@pytest.mark.parametrize(
    ("folder", "forbidden"),
    [
        ("codec/decode", ["codec.encode"]),
        ("codec/encode", ["codec.decode"]),
        ("codec/encode/search", ["codec.encode.rate", "codec.encode.write"]),
        ("codec/encode/analyse", ["codec.encode.rate", "codec.encode.write"]),
        ("media/read", ["media.write", "media.show"]),
        ("media/write", ["media.show"]),
        ("media/show", ["media.read", "media.write"]),
    ],
)
def test_folders_keep_to_their_part_of_the_work(folder, forbidden):
    paths = list(PACKAGE.glob(f"{folder}/**/*.py"))
    prefixes = tuple(f"hvqvideo.{name}." for name in forbidden)
    assert paths and not [
        name for path in paths for name in imported_names(path) if name.startswith(prefixes)
    ]
