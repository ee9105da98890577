"""Which frames are key frames and snapshots, and which tiles the rolling refresh reaches in the others."""

from hvqvideo.codec.encode.presets import Preset
from hvqvideo.codec.encode.settings import Settings
from hvqvideo.codec.header_kernels import Header
from hvqvideo.jit import Struct, inline

_CARRY_SECONDS, _MOST_CARRY_FRAMES = 0.5, 64
"""Probabilities start afresh this often, since a damaged frame makes all that carry from it unreadable."""
_SNAPSHOT_FRAMES = 12  # about


class Schedule(Struct):
    tiles: int
    keyint: int
    key_wanted: bool
    since_key: int
    is_file: bool
    may_carry: bool
    carry_is_broken: bool
    carry_frames: int
    snapshot_frames: int  # 0 for no snapshots
    period: int  # of the rolling refresh
    sweep_frames: int  # the length of the sweep under way, or 0 for none
    swept_frames: int  # of that sweep; negative while it has yet to start


def new_schedule(settings: Settings, preset: Preset, tiles: int, takes_snapshots: bool) -> Schedule:
    schedule = Schedule(tiles=tiles, keyint=1 if preset.paper else settings.keyint, key_wanted=True)
    schedule.is_file = schedule.may_carry = settings.max_packet is None
    schedule.period = schedule.sweep_frames = settings.refresh
    schedule.carry_frames = frames = min(max(int(_CARRY_SECONDS * settings.fps), 1), _MOST_CARRY_FRAMES)
    # Only a frame that starts afresh can say that it is a snapshot.
    schedule.snapshot_frames = frames * max(round(_SNAPSHOT_FRAMES / frames), 1) * takes_snapshots
    return schedule


@inline
def _set_refreshed_tiles(schedule: Schedule, header: Header) -> None:
    done, frames = schedule.swept_frames, schedule.sweep_frames
    schedule.swept_frames += 1
    if frames and done >= 0:
        header.refresh_start = (done * schedule.tiles + frames - 1) // frames
        header.refresh_end = ((done + 1) * schedule.tiles + frames - 1) // frames
        if done + 1 == frames:
            schedule.sweep_frames, schedule.swept_frames = schedule.period, 0


@inline
def set_frame_type(schedule: Schedule, header: Header, new_scene: bool) -> None:
    schedule.since_key += 1
    header.key = schedule.key_wanted | new_scene | (schedule.since_key == schedule.keyint)
    header.carry, header.snapshot, header.refresh_start, header.refresh_end = False, False, 0, 0
    if header.key:
        # In a file, the key frame serves as the first period's seek point.
        schedule.sweep_frames, schedule.swept_frames = schedule.period, -schedule.period * schedule.is_file
        schedule.since_key = 0
    else:
        _set_refreshed_tiles(schedule, header)
        starts_sweep = (header.refresh_start == 0) & (header.refresh_end > 0)
        is_due = schedule.since_key % schedule.carry_frames == 0
        header.carry = schedule.may_carry and not (schedule.carry_is_broken | starts_sweep | is_due)
        header.snapshot = schedule.snapshot_frames > 0 and schedule.since_key % schedule.snapshot_frames == 0
    schedule.key_wanted = schedule.carry_is_broken = False
