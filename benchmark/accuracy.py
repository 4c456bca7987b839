#!/usr/bin/env python3
"""The recommended pipelines beside the best of pyRiemann's and MNE's tuned decoders, on the same recordings and folds.

  benchmark/run accuracy DATA [STUDY ...] [--set KEY=VALUE ...] [--peers FOLDER] [--same-signal]

DATA holds the folders that peers/studies.py names; docs/decoding.md says where to get them. It needs conda-forge's
pyriemann, mne-base and pandas. Both sides keep eye activity, and our figure with the default cleaning stands beside.
"""
import argparse
import json
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

HERE = Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE / "peers"))
import standard
import studies

ICAFLOW = shlex.split(os.environ.get("ICAFLOW", shlex.quote(str(HERE.parent / "icaflow"))))


def events(*markers):
    return {marker: marker for marker in markers}


# All that is said of each study: how to read it and where to cut it. The method is the shipped pipeline's.
PIPELINES = {
    "eegmat": {"extends": "recommended", "data": {"channels": "10-20"}, "preprocess": {"crop": [0, -2]}},
    "adhd": {"extends": "recommended", "data": {
        "rate": 128, "unit": "uV", "names": "Fp1 Fp2 F3 F4 C3 C4 P3 P4 O1 O2 F7 F8 T7 T8 P7 P8 Fz Cz Pz".split()}},
    "ssvep": {"extends": "recommended-ssvep", "segment": {"window": [2, 4], "events": events(*"1234")},
              "covariance": {"bands": standard.SSVEP_BANDS}},
    "p300": {"extends": "recommended-erp", "data": {"channels": ["TP9", "AF7", "AF8", "TP10"]},
             "segment": {"events": events(*"12")}},
    "imagery": {"extends": "recommended-imagery", "segment": {"events": events("T1", "T2")}},
    "alcohol": {"extends": "recommended-erp", "segment": {"events": events("match", "nomatch")}},
}


def write_pipeline(name, study, folder):
    own = PIPELINES[name.split("-")[0]]
    manifest = pd.DataFrame([(r.file.resolve(), r.subject, r.segments[0][1]) for r in study.recordings], columns=["file", "subject", "label"])
    manifest.drop(columns=["label"] * ("segment" in own)).to_csv(folder / "study.csv", index=False)
    folds = {"folds": studies.subject_folds(study, 0)} if study.protocol == "subjects" else {}
    (folder / "pipeline.yaml").write_text(json.dumps(own | {
        "data": own.get("data", {}) | {"manifest": "study.csv"}, "validate": {"protocols": [study.protocol]} | folds}))
    return folder / "pipeline.yaml"


def ours(pipeline, study, settings):
    """Each tested segment's subject, recording, label and whether it was wrong; and the headline."""
    out = pipeline.parent / "out"
    command = ICAFLOW + ["run", str(pipeline), "--store", str(pipeline.parent / "store"), "--out", str(out)]
    done = subprocess.run(command + [word for setting in settings for word in ("--set", setting)], capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    said = pd.read_csv(out / "predictions.csv", dtype=str)
    number = {file: next(k for k, r in enumerate(study.recordings) if str(r.file.resolve()).endswith(file)) for file in said.file.unique()}
    rows = pd.DataFrame({"subject": said.subject, "recording": said.file.map(number), "label": said.label, "wrong": said.label != said.predicted})
    return rows, json.loads((out / "run.json").read_text())["headline"]


def peers(name, study, kept):
    """Likewise for each standard decoder. They take minutes, so a folder can keep them."""
    file = kept and kept / f"{name}.csv"
    if file and file.exists():
        return pd.read_csv(file, dtype={"subject": str})
    segments = studies.Segments(study)
    rows = pd.concat(pd.DataFrame({"decoder": decoder, "subject": segments.subject, "recording": segments.recording,
                                   "label": segments.y, "wrong": said != segments.y})
                     for decoder, said in standard.predictions(segments).items())
    if file:
        rows.to_csv(file, index=False)
    return rows


def error(rows, study):
    """Balanced; under `within`, the mean of the people's own."""
    owner = rows.subject if study.protocol == "within" else np.zeros(len(rows))
    return rows.groupby([owner, "label"]).wrong.mean().groupby(level=0).mean().mean()


def paired_standard_error(one, other, study):
    """By the jackknife over people, or over recordings where the people are fewer than five."""
    unit = "subject" if one.subject.nunique() >= 5 else "recording"
    differences = [error(one[one[unit] != left], study) - error(other[other[unit] != left], study) for left in one[unit].unique()]
    return np.sqrt((len(differences) - 1) * np.var(differences))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("studies", nargs="*", default=list(studies.STUDIES))
    parser.add_argument("--set", action="append", default=[], help="a change to our pipelines")
    parser.add_argument("--peers", type=Path, help="a folder that keeps the standard decoders' predictions between runs")
    parser.add_argument("--same-signal", action="store_true", help="leave out our run with the default cleaning")
    arguments = parser.parse_args()
    print("Held-out balanced error in percent.\n\n| study | best peer | ours | difference ± SE | uncalibrated | default cleaning | verdict |")
    ratios = []
    for name in arguments.studies:
        study = studies.load(name, arguments.data)
        decoder, best = min(peers(name, study, arguments.peers).groupby("decoder"), key=lambda own: error(own[1], study))
        with tempfile.TemporaryDirectory() as folder:
            pipeline = write_pipeline(name, study, Path(folder))
            rows, headline = ours(pipeline, study, ["clean.eyes=false", "validate.permutations=0", *arguments.set])
            cleaned = {} if arguments.same_signal else ours(pipeline, study, arguments.set)[1]
        own, theirs = error(rows, study), error(best, study)
        ratios.append(own / theirs)
        print(f"| {name} | {100 * theirs:.1f} ({decoder}) | {100 * own:.1f} | {100 * (own - theirs):+.1f} ± {100 * paired_standard_error(rows, best, study):.1f} "
              f"| {100 * headline.get('uncalibrated_balanced_error', np.nan):.1f} | {100 * cleaned.get('balanced_error', np.nan):.1f} "
              f"| {cleaned.get('verdict', '')} |", flush=True)
    print(f"\nGeometric mean of our error over the best peer's: {np.exp(np.mean(np.log(ratios))):.2f}")


if __name__ == "__main__":
    main()
