"""OpenCV frames to packets and back, over a link that loses one packet in twenty."""

import random

import cv2
import numpy as np

import hvqvideo

FRAMES = 100

encoder = hvqvideo.Encoder(320, 240, fps=25, bitrate="100k", max_packet=200)
decoder = hvqvideo.Decoder()
link = random.Random(0)
shown = []

for number in range(FRAMES):
    image = np.full((240, 320, 3), 90, np.uint8)  # or a frame from cv2.VideoCapture
    cv2.circle(image, (3 * number, 120), 40, (0, 200, 255), cv2.FILLED)
    for packet in encoder.encode_packets(image):
        if link.random() < 0.05:
            continue
        for frame in decoder.decode_packet(packet):
            shown.append(frame.to_bgr())  # ready for cv2.imshow
            if frame.concealed:
                encoder.request_refresh()  # needs a return path; without one, rolling refresh mends it

shown += [frame.to_bgr() for frame in decoder.decode_packet(encoder.finish())]
print(f"{FRAMES} frames sent, {len(shown)} shown")
