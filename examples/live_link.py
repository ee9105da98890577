"""A camera to a slow detector, with each frame's time stamp. Both ends run here, on loopback."""

import struct
import threading
import time

import numpy as np

import hvqvideo


def robot(link):
    with hvqvideo.Sender(link, fps=25, bitrate="200k", pace=True) as sender:  # A camera needs no pace.
        for number in range(50):
            image = np.full((240, 320, 3), 5 * number, np.uint8)  # or a frame from cv2.VideoCapture
            sender.send(image, struct.pack("<Hd", number, time.time()))


with hvqvideo.Receiver("udp://127.0.0.1:0") as receiver:
    threading.Thread(target=robot, args=[receiver.link]).start()
    frame = receiver.newest()
    while frame:
        if frame.data:
            number, taken = struct.unpack("<Hd", frame.data)
            print(f"frame {number}, {1000 * (time.time() - taken):.0f} ms old: {receiver.stats}")
        time.sleep(0.3)  # a detector at work on frame.to_bgr()
        frame = receiver.newest(wait=1)
