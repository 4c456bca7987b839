"""Writes oracle.txt: what benchmark/peers/decoders.py gives on the study that MadeUpEpochs describes."""
import sys
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE.parents[5] / "benchmark" / "peers"))
import decoders
import studies


def recording(number):
    trials = 8 + 4 * (number % 2)
    state, x = number + 1, np.zeros((4, 128 + 160 * trials + 128))
    for t in range(x.shape[1]):
        for channel in range(4):
            state = state * 48271 % 2147483647
            x[channel, t] = (state % 2001 - 1000) / 50 + (x[channel - 1, t] / 2 if channel else 0)
    segments = [(128 + 160 * trial, "ab"[(trial * trial + trial // 3 + number) % 2]) for trial in range(trials)]
    for start, label in segments:
        x[1, start:start + 128] += (label == "b") * 4 * np.sin(np.arange(128) * np.pi / 8)
    return studies.Recording(None, f"p{number // 2}", x, segments)


with open(HERE / "oracle.txt", "w") as out:
    for normalise in ("none", "subject"):
        s = decoders.Segments(studies.Study([recording(number) for number in range(8)], 1, "erp"))
        s.by_subject, test = normalise == "subject", s.subject == "p0"
        train = ~test
        tables = {"signal": (s.features().reshape(len(s.y), 92, 4).transpose(0, 2, 1).reshape(len(s.y), -1), True),
                  "spectrum": (s.spectrum(), True),
                  "covariance": (s.tangents([(4, 12)], train), False), "broadband": (s.tangents([(1, 40)], train), False),
                  "waveform": (s.normalised(s.slow()[..., ::3]), True), "xdawn": (decoders.xdawn(s.slow(), s.y, train), False),
                  "csp": (decoders.csp(s.band_covariances([(4, 12)])[:, 0], s.y, train), True)}
        combined = 0
        for name, (x, each_column) in tables.items():
            worth, scores = decoders.ridge(x, s.y, s.recording, s.subject, train, test, each_column)
            combined = combined + max(worth, 1e-3) ** 2 * scores
            cells = np.abs(x.ravel()[np.arange(20) * 7919 % x.size])
            print(normalise, name, "table", x.shape[1], *(f"{v:.10g}" for v in [np.abs(x).mean(), *cells]), file=out)
            print(normalise, name, "scores", *(f"{v:.10g}" for v in scores[:, 1]), file=out)
        print(normalise, "combined scores", *(f"{v:.10g}" for v in combined[:, 1]), file=out)
