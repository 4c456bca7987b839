"""Writes oracle.txt: what decoders.py gives on the study that MadeUpEpochs describes."""
import sys
from pathlib import Path

import numpy as np
from scipy import signal

HERE = Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE.parents[6] / "benchmark" / "peers"))
import decoders
import methods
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


def write(case, tables, fit, power=None):
    combined = 0
    for name, (x, each_column) in tables.items():
        worth, scores = fit(x, each_column)
        combined = combined + max(worth, 1e-3) ** (power or 0) * scores
        cells = np.abs(x.ravel()[np.arange(20) * 7919 % x.size])
        print(case, name, "table", x.shape[1], *(f"{v:.10g}" for v in [np.abs(x).mean(), *cells]), file=out)
        print(case, name, "scores", *(f"{v:.10g}" for v in scores[:, 1]), file=out)
    if power:
        print(case, "combined scores", *(f"{v:.10g}" for v in combined[:, 1]), file=out)


s = studies.Segments(studies.Study([recording(number) for number in range(8)], 1, "erp"))
flat = lambda x: x.reshape(len(x), -1)
logged = lambda name: name.endswith(("power", "energy", "std", "kurtosis")) or "diff" in name
features = flat(np.stack([np.log(v + 1e-12) if logged(k) else v for k, v in methods.features(s.cut(), 128).items()], 2))
hertz, density = signal.welch(s.cut(), 128, nperseg=128)
spectrum, slow = flat(np.log(density[..., (hertz >= 1) & (hertz <= 45)] + 1e-12)), s.cut((1, 24))
narrow, broad = (decoders.covariances(s.cut(band)) for band in [(4, 12), (1, 40)])
test = s.subject == "p0"
train = ~test
held_out = lambda ridge: lambda x, each_column: ridge(x, s.y, s.recording, s.subject, train, test, each_column)
at_own_mean = lambda own, weights: decoders.tangent(own, own, weights)
centred = lambda x: s.each_subject(x, lambda own, weights: own - np.average(own, 0, weights))
levelled = lambda x: x / np.sqrt((x ** 2).mean(1, keepdims=True))

with open(HERE / "oracle.txt", "w") as out:
    write("plain", {"signal": (features, True), "spectrum": (spectrum, True), "waveform": (flat(slow[..., ::3]), True),
                    "covariance": (decoders.tangent(narrow, narrow[train]), False), "broadband": (decoders.tangent(broad, broad[train]), False),
                    "xdawn": (decoders.xdawn(slow, s.y, train), False), "csp": (decoders.csp(narrow, s.y, train), True)},
          held_out(decoders.ridge))
    write("normalised", {"signal": (s.normalised(features), True), "spectrum": (s.normalised(spectrum), True),
                         "waveform": (s.normalised(slow[..., ::3]), True), "covariance": (s.each_subject(narrow, at_own_mean), False),
                         "broadband": (s.each_subject(broad, at_own_mean), False)}, held_out(decoders.ridge), 2)
    write("calibrated", {"spectrum": (levelled(centred(spectrum)), False), "waveform": (flat(s.each_subject(slow[..., ::3], decoders.whitened)), False),
                         "covariance": (centred(decoders.logarithms(narrow)), False),
                         "cca": (s.normalised(decoders.canonical_correlations(s.cut((6, 45)), 8, 128)), True)},
          held_out(decoders.spectral_ridge), 4)
    # The first person's first recording, from their second in five blocks and from the other people.
    x = decoders.logarithms(narrow)
    start = decoders.of_other_people(x, s.y, s.recording, s.subject)[test]
    blocks = np.r_[np.zeros(8, int), np.arange(12) * 5 // 12]
    own = s.recording[test]
    write("borrowed", {"covariance": (x[test], False)},
          lambda x, each_column: decoders.spectral_ridge(x, s.y[test], own, blocks, own == 1, own == 0, each_column, start))
