"""The two charts, drawn with matplotlib."""

import importlib.util
import math
from pathlib import Path
from typing import Any

from harness.peers import PEERS
from harness.script import BenchmarkError
from harness.sweep import Point

_COLOURS = {
    "paper": "#9467bd", "fast": "#ff9d1c", "medium": "#e02f2f", "slow": "#7a1010", "all-key": "#e377c2",
    "x264-ultrafast": "#6bbde8", "x264-veryfast": "#1f77b4", "x264-medium": "#0b2f5e",
    "av1-realtime": "#000000", "vp9-realtime": "#00a08a",
    "mpeg4": "#2ca02c", "svq1": "#8c8c1a", "mjpeg": "#777777", "h261": "#17becf", "cinepak": "#8c564b",
}  # fmt: skip
_COLUMNS = 4


def require_matplotlib() -> None:
    """Call before measuring, so that no long run is wasted."""
    if not importlib.util.find_spec("matplotlib"):
        raise BenchmarkError("the chart needs matplotlib: run `pip install matplotlib`")


def _figure(rows: int, columns: int, width: float, height: float) -> tuple[Any, Any]:
    from matplotlib.figure import Figure

    figure = Figure((width * columns, height * rows), layout="constrained")
    return figure, figure.subplots(rows, columns, squeeze=False)


def _label(codec: str) -> str:
    return codec.replace("-", " ") if codec in PEERS else f"hvqvideo {codec}"


def _finish_axes(axes: Any, ticks: tuple[int, ...], **labels: str) -> None:
    from matplotlib.ticker import LogLocator, NullFormatter

    axes.set(xscale="log", **labels)
    axes.xaxis.set(major_locator=LogLocator(subs=ticks), minor_formatter=NullFormatter())
    axes.xaxis.set_major_formatter("{x:g}")
    axes.grid(alpha=0.3)


def _save(figure: Any, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=100)
    print(f"\nChart: {path}")


def draw_rate_distortion(curves: dict[str, dict[str, list[Point]]], path: Path) -> None:
    """`curves` is by codec, then by clip."""
    clips = list(next(iter(curves.values())))
    columns = min(len(clips), _COLUMNS)
    figure, grid = _figure(math.ceil(len(clips) / columns), columns, max(4, 9 / columns), 4)
    for axes, clip in zip(grid.flat, clips, strict=False):
        for codec, by_clip in curves.items():
            points = [(point.bpp, point.psnr) for point in by_clip[clip]]
            style = ".--" if codec in PEERS else ".-"
            axes.plot(*zip(*points, strict=True), style, color=_COLOURS[codec], label=_label(codec))
        _finish_axes(axes, (1, 3), title=clip, xlabel="bits per pixel", ylabel="PSNR")
    for axes in grid.flat[len(clips) :]:
        axes.remove()
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside right upper")
    _save(figure, path)


def draw_speed(
    speeds: dict[str, tuple[float, float]], bd_rates: dict[str, float], anchor: str, path: Path
) -> None:
    """`speeds` holds each codec's frames a second when encoding and when decoding."""
    figure, grid = _figure(1, 2, 6, 4.5)
    for direction, (axes, title) in enumerate(zip(grid[0], ("Encoding", "Decoding"), strict=True)):
        for codec in (codec for codec in speeds if math.isfinite(bd_rates.get(codec, math.nan))):
            place, colour = (speeds[codec][direction], bd_rates[codec]), _COLOURS[codec]
            axes.plot(*place, "s" if codec in PEERS else "o", color=colour, markersize=8, label=_label(codec))
        axes.invert_yaxis()
        ylabel = f"BD-rate against {_label(anchor)}, % (higher up is smaller)"
        _finish_axes(axes, (1, 2, 5), title=title, xlabel="frames a second on one core", ylabel=ylabel)
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside right upper")
    _save(figure, path)
