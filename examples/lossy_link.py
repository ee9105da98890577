"""Repair and adaptation over a transport of your own: here, two queues that lose one packet in twenty."""

import random
from collections import deque

import cv2
import numpy as np

import hvqvideo

FRAMES, TICKS_A_FRAME, TICK = 100, 8, 0.005
DELAY, LOSS = 0.03, 0.05


class Wire:
    def __init__(self, seed):
        self._random, self._packets = random.Random(seed), deque()

    def put(self, packets, now):
        self._packets += [(now + DELAY, packet) for packet in packets if self._random.random() >= LOSS]

    def take(self, now):
        while self._packets and self._packets[0][0] <= now:
            yield self._packets.popleft()[1]


def camera(number):
    image = np.full((240, 320, 3), 90, np.uint8)
    return cv2.circle(image, (3 * number, 120), 40, (0, 200, 255), cv2.FILLED)


encoder = hvqvideo.Encoder(320, 240, fps=25, bitrate="100k", max_packet=200)
decoder = hvqvideo.Decoder()
forward, back, shown = Wire(0), Wire(1), []

for tick in range((FRAMES + 25) * TICKS_A_FRAME):
    now = tick * TICK  # or time.monotonic()

    number, phase = divmod(tick, TICKS_A_FRAME)
    if not phase and number < FRAMES:
        forward.put(encoder.encode_packets(camera(number), now=now), now)
    elif not phase and number == FRAMES:
        forward.put([encoder.finish()], now)
    for report in back.take(now):
        encoder.take_report(report, now)
    forward.put(encoder.poll(now), now)

    for packet in forward.take(now):
        shown += decoder.decode_packet(packet, now=now)
    shown += decoder.poll(now)  # Each frame's to_bgr() is ready for cv2.imshow.
    if report := decoder.report(now):
        back.put([report], now)

print(f"{FRAMES} frames sent, {len(shown)} shown, {sum(frame.exact for frame in shown)} exact")
print(decoder.stats)
