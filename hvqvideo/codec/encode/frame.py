"""Encode a frame in one call: analyse it, set its goal, code its bands and finish its picture."""

from hvqvideo.codec.encode.analyse.adaptive_quant import AdaptiveQuant, set_offsets
from hvqvideo.codec.encode.analyse.frame_types import Schedule, set_frame_type
from hvqvideo.codec.encode.analyse.intake import Intake, take_frame
from hvqvideo.codec.encode.rate.attempts import meet_goal
from hvqvideo.codec.encode.rate.bucket import KEY_FRAME_BOOST, Bucket, Goal, can_boost, set_goal
from hvqvideo.codec.encode.rate.complexity import Complexity, plan_complexity
from hvqvideo.codec.encode.search.denoise_strength import DenoiseTrial
from hvqvideo.codec.encode.write.units import Units, encode_units, gather_units, start_units
from hvqvideo.codec.header_kernels import Header
from hvqvideo.codec.reconstruction import Loop, finish_frame, start_frame
from hvqvideo.codec.workers import Jobs, run_jobs
from hvqvideo.jit import I64, U8, Struct, embedded, entry, inline

_DENOISE_PERIOD = 4  # frames between two trials of the output filter's strength
_MOST_TILE_BYTES = 64  # Past this rate no more effort is saved, or the finest quality would be out of reach.
_FAINT_EDGES = 36  # the qp up to which the output filter hides what deblocking would


class FrameCoder(Struct):
    loop: Loop
    intake: Intake
    schedule: Schedule
    adaptive: AdaptiveQuant
    complexity: Complexity
    units: Units
    trial: DenoiseTrial
    drifting: Jobs
    denoising: Jobs
    header: Header = embedded()
    bucket: Bucket = embedded()
    goal: Goal = embedded()
    may_deblock: bool
    quality_qp: int
    knows_complexity: bool
    last_sizes: I64 = embedded(2)  # of a predicted frame: an ordinary one, and one that was boosted


@inline
def _prior_set(key: bool, qp: int, tile_bits: float) -> int:
    """Ever busier frames come first, and then key frames. Of a pair, the second is for a coarse qp."""
    if key:
        return 6 + (qp > 34)
    return (
        0 if tile_bits < 2.5 else 1 if tile_bits < 12 else 2 + (qp > 45) if tile_bits < 90 else 4 + (qp > 35)
    )


@inline
def _plan_qp(frame: FrameCoder, new_scene: bool, is_lone_key: bool, is_boosted: bool) -> None:
    bucket, goal = frame.bucket, frame.goal
    if bucket.share:
        is_unknown = new_scene or not frame.knows_complexity
        bucket.is_steady &= not is_unknown
        set_goal(goal, bucket, plan_complexity(frame.complexity, is_unknown), is_lone_key, is_boosted)
    else:
        goal.qp, goal.must_fill = max(frame.quality_qp - KEY_FRAME_BOOST * is_lone_key, 0), new_scene
    frame.knows_complexity = bucket.share > 0


@inline
def _code_slices(frame: FrameCoder, is_boosted: bool) -> None:
    header, units, shared = frame.header, frame.units, frame.units.shared
    tile_bits = 8 * frame.last_sizes[is_boosted] / shared.slicing.frame_tiles
    header.prior_set = frame.loop.finish.picture.prior_set = _prior_set(header.key, frame.goal.qp, tile_bits)
    size = min(frame.last_sizes[0], frame.goal.max_bits // 8)
    shared.tile_bytes = min(size // shared.slicing.frame_tiles, _MOST_TILE_BYTES)
    shared.is_hasty = shared.tile_bytes > shared.effort.hasty_above
    if not header.carry:
        header.wide_denoise = frame.loop.finish.wide_denoise = not shared.is_hasty
    rests_filter = shared.is_hasty and shared.effort.rest_slope > 0 and frame.goal.qp <= _FAINT_EDGES
    header.deblock = frame.may_deblock and not (rests_filter and header.version == 2)
    start_units(units, header, 0 < shared.effort.two_slices_above < size)
    shared.uses_background = shared.keeps_background and not shared.has_drift
    if shared.has_drift and not header.key:
        run_jobs(frame.loop.board, frame.drifting)
    if frame.bucket.share:
        meet_goal(units, frame.complexity, frame.goal, header.key)
    else:
        encode_units(units, frame.goal.qp, False)
    if not header.key:
        frame.last_sizes[is_boosted] = units.size


@entry
def encode_frame(frame: FrameCoder, y: U8, u: U8, v: U8, max_bits: int, framing: int) -> int:
    """Returns the number of units. `framing` is what will be added to each, in bytes."""
    loop, intake, header, schedule = frame.loop, frame.intake, frame.header, frame.schedule
    shared = frame.units.shared
    intake.y, intake.u, intake.v, intake.after_snapshot = y, u, v, header.key | header.snapshot
    frame.goal.max_bits, frame.units.framing = max_bits, framing
    new_scene = take_frame(intake) | (loop.frames == 0)
    set_frame_type(schedule, header, new_scene)
    is_boosted = header.snapshot and can_boost(frame.bucket)
    header.snapshot &= shared.keeps_background
    start_frame(loop, header)
    is_lone_key = header.key and schedule.keyint != 1
    _plan_qp(frame, new_scene, is_lone_key, is_boosted)
    set_offsets(frame.adaptive, frame.goal.qp, is_lone_key and not frame.goal.must_fill, is_boosted)
    _code_slices(frame, is_boosted)
    finish_frame(loop, header)
    is_trial_due = not (shared.is_hasty and header.carry) and schedule.since_key % _DENOISE_PERIOD == 0
    if header.version == 2 and is_trial_due:
        frame.trial.with_chroma = not header.carry
        run_jobs(loop.board, frame.denoising)
    header.denoise, header.chroma_denoise = loop.finish.denoise, loop.finish.chroma_denoise
    return gather_units(frame.units, header)
