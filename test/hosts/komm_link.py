"""Sends random messages of an exported code through komm's channel, and prints those that komm decodes.

Usage: komm_link.py POINTS.npy RECEIVED.npy NOISE_POWER
"""

import json
import sys

import komm
import numpy as np

points_path, received_path, noise_power = sys.argv[1:]
constellation = komm.Constellation(np.load(points_path))
generator = np.random.default_rng(1)
sent = generator.integers(constellation.order, size=500)
channel = komm.GaussianChannel(noise_power=float(noise_power), rng=generator)
received = channel.transmit(constellation.indices_to_symbols(sent))
np.save(received_path, received)
decoded = constellation.closest_indices(received)
print(json.dumps({"d": constellation.minimum_distance(), "sent": sent.tolist(), "decoded": decoded.tolist()}))
