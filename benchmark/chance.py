#!/usr/bin/python3
"""Checks that every input averages chance where labels are assigned at random.

  benchmark/chance.py [STUDIES]

Each simulated study has 4 people at 2 sites, with 2 sessions each. People, sessions and recordings all differ in their
signals, and nothing depends on the labels. Exits with 1 if a mean lies more than three standard errors from 50%.
"""
import json
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import signal

ICAFLOW = shlex.split(os.environ.get("ICAFLOW", shlex.quote(str(Path(__file__).resolve().parents[1] / "icaflow"))))
RATE, CHANNELS = 128, ["C3", "Cz", "C4"]
INPUTS = ["combined", "signal", "spectrum", "covariance", "broadband", "waveform", "csp"]
# Each run's protocols, and whom it leaves out. Normalising is decided for a whole run, so protocols that differ in it run
# apart. Where a recording has one class, the protocol recordings is meant for one person.
RUNS = {
    "lengths 3 to 1": [(["sites", "subjects", "sessions"], []), (["within"], []), (["recordings"], ["p1", "p2", "p3"])],
    "overlapping epochs": [(["sites", "subjects", "sessions", "recordings"], []), (["within"], [])],
}
DESIGNS = {
    "lengths 3 to 1": {"segment": {"seconds": 1}, "inputs": INPUTS},
    "overlapping epochs": {"segment": {"seconds": 1, "events": {"1": "a", "2": "b"}}, "inputs": INPUTS + ["xdawn"]},
}


def signals(rng, mixing, seconds):
    sources = signal.lfilter([1], [1, -rng.uniform(0.5, 0.9)], rng.standard_normal((len(CHANNELS), seconds * RATE)))
    return pd.DataFrame(((mixing + 0.2 * rng.standard_normal(mixing.shape)) @ sources).T * 10, columns=CHANNELS)


def write_study(folder, design, rng):
    folder.mkdir()
    rows = []
    for person in range(4):
        mixing = np.eye(len(CHANNELS)) + 0.4 * rng.standard_normal((len(CHANNELS),) * 2)
        for session in range(2):
            about = {"subject": f"p{person}", "session": session, "site": person // 2}
            if design == "overlapping epochs":
                table = signals(rng, mixing, 9).assign(Marker=0)
                table.loc[RATE // 2 * np.arange(1, 15), "Marker"] = rng.permutation([1, 2] * 7)
                made = [(table, {})]
            else:
                made = [(signals(rng, mixing, seconds), {"label": label}) for label, seconds in (("a", 9), ("b", 3))]
            for table, label in made:
                rows.append({"file": f"{len(rows)}.csv"} | about | label)
                table.to_csv(folder / rows[-1]["file"], index=False, float_format="%.3f")
    pd.DataFrame(rows).to_csv(folder / "study.csv", index=False)
    return str(folder / "study.csv")


def errors(design, count, folder):
    rng = np.random.default_rng(list(DESIGNS).index(design))
    manifests = [write_study(folder / str(number), design, rng) for number in range(count)]
    results = []
    for protocols, others in RUNS[design]:
        (folder / "chance.yaml").write_text(json.dumps(DESIGNS[design] | {
            "extends": "recommended", "data": {"rate": RATE, "unit": "uV", "exclude": others}, "select": [{"search": "none"}],
            "covariance": {"bands": [[4, 13], [13, 30]]}, "sweep": {"data.manifest": manifests},
            "validate": {"protocols": protocols, "folds": 2, "permutations": 0}}))
        done = subprocess.run(ICAFLOW + ["run", str(folder / "chance.yaml"), "--store", str(folder / "store"), "--out", str(folder / "out")],
                              capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stderr[-3000:])
        results.append(pd.read_csv(folder / "out" / "results.csv"))
    return pd.concat(results).groupby(["protocol", "inputs"], sort=False).balanced_error


def main():
    worst = 0
    for design in DESIGNS:
        with tempfile.TemporaryDirectory() as folder:
            found = errors(design, int(sys.argv[1]) if sys.argv[1:] else 100, Path(folder))
        deviations = (found.mean() - 0.5) / found.sem()
        cells = (100 * found.mean()).map("{:.1f}".format) + deviations.map(" ({:+.1f})".format)
        print(f"{design}: mean balanced error in % (standard errors from chance)", cells.unstack().to_string(), sep="\n", end="\n\n", flush=True)
        worst = max(worst, deviations.abs().max())
    return int(worst > 3)


if __name__ == "__main__":
    sys.exit(main())
