#!/usr/bin/python3
"""The recommended pipelines beside the field's standard decoders, on the same recordings and folds, in one run.

  benchmark/run accuracy DATA [STUDY ...] [--set KEY=VALUE ...] [--ours]

DATA holds the folders eegmat, adhd, ssvep, muse-p300 and eegmmidb; docs/decoding.md says where to get them.
"""
import argparse
import csv
import json
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE / "peers"))
import decoders
import studies

ICAFLOW = shlex.split(os.environ.get("ICAFLOW", shlex.quote(str(HERE.parent / "icaflow"))))
FOLDERS = {"eegmat": "eegmat", "adhd": "adhd", "ssvep": "ssvep", "p300": "muse-p300", "imagery": "eegmmidb"}

# All that is said of each study: how to read it and where to cut it. The method is the shipped pipeline's.
PIPELINES = {
    "eegmat": {"extends": "recommended", "data": {"channels": "10-20"}, "preprocess": {"crop": [0, -2]}},
    "adhd": {"extends": "recommended", "data": {
        "rate": 128, "unit": "uV", "channels": "Fp1 Fp2 F3 F4 C3 C4 P3 P4 O1 O2 F7 F8 T7 T8 P7 P8 Fz Cz Pz".split()}},
    "ssvep": {"extends": "recommended-ssvep", "data": {},
              "segment": {"seconds": 2, "window": [2, 4], "events": {code: code for code in "1234"}},
              "covariance": {"bands": decoders.OWN_BANDS["ssvep"]}},
    "p300": {"extends": "recommended-erp", "data": {"channels": ["TP9", "AF7", "AF8", "TP10"]},
             "segment": {"seconds": 0.8, "events": {code: code for code in "12"}}},
    "imagery": {"extends": "recommended-imagery", "data": {},
                "segment": {"seconds": 3, "window": [0.5, 3.5], "events": {"T1": "T1", "T2": "T2"}}},
}


def write_pipeline(name, study, folder):
    by_events = "events" in PIPELINES[name].get("segment", {})
    with open(folder / "study.csv", "w", newline="") as manifest:
        csv.writer(manifest).writerows([["file", "subject"] + ["label"] * (not by_events)] + [
            [r.file.resolve(), r.subject] + [r.segments[0][1]] * (not by_events) for r in study.recordings])
    pipeline = PIPELINES[name] | {"data": PIPELINES[name]["data"] | {"manifest": "study.csv"}, "validate": {"permutations": 0}}
    (folder / "pipeline.yaml").write_text(json.dumps(pipeline))
    return folder / "pipeline.yaml"


def ours(name, study, folder, settings):
    """The balanced error of each input, as the mean over the assignments to folds; and how many segments were tested."""
    pipeline, errors, tested = write_pipeline(name, study, folder), {}, 0
    assignments = range(decoders.DEALS if study.protocol == "subjects" else 1)
    for assignment in assignments:
        folds = ["validate.folds=" + json.dumps(studies.subject_folds(study, assignment))] * (study.protocol == "subjects")
        command = ICAFLOW + ["run", str(pipeline), "--store", str(folder / "store"), "--out", str(folder / "out")]
        done = subprocess.run(command + [word for setting in folds + settings for word in ("--set", setting)], capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stderr)
        with open(folder / "out" / "results.csv") as results:
            for row in csv.DictReader(results):
                if row["search"] == "none":
                    errors[row["inputs"]] = errors.get(row["inputs"], 0) + float(row["balanced_error"]) / len(assignments)
                    tested = int(row["segments"])
    return errors, tested


def line(who, errors, tested):
    return f"  {who} ({tested} segments): " + ", ".join(f"{name} {error:.1%}" for name, error in errors.items())


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("studies", nargs="*", default=list(FOLDERS))
    parser.add_argument("--set", action="append", default=[], help="a change to our pipelines")
    parser.add_argument("--ours", action="store_true", help="leave the standard decoders out")
    arguments = parser.parse_args()
    for name in arguments.studies:
        study = studies.STUDIES[name](arguments.data / FOLDERS[name])
        print(f"{name}: held-out balanced error", flush=True)
        with tempfile.TemporaryDirectory() as folder:
            print(line("icaflow", *ours(name, study, Path(folder), arguments.set)), flush=True)
        if not arguments.ours:
            print(line("standard", decoders.errors(study, (decoders.standard,)), len(decoders.Segments(study).y)), flush=True)


if __name__ == "__main__":
    main()
