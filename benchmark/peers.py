"""icaflow beside the tools that a researcher would otherwise use, on the same work."""

import csv
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from statistics import median

from processes import (CHECKOUT, HERE, Build, Failure, Finished, build, execute, icaflow, java_version, note,
                       print_table, seconds_inside)

ROWS = ("erp", "states", "imagery", "time", "recipe", "features", "fastica", "efica", "branch-and-bound", "new-classifier")
RECIPE = CHECKOUT / "pipelines/mental-arithmetic.yaml"
PYTHON_IMPORTS = "import joblib, mne, pandas, pyriemann, pywt, scipy, sklearn"


@dataclass(frozen=True)
class Timing:
    """Seconds of the work that the row is about, and of the whole process that did it."""

    work: float
    process: float
    resident_megabytes: float


@dataclass(frozen=True)
class Race:
    work: str
    peer: str
    goal: float
    run_ours: Callable[[Build], Timing]
    run_peer: Callable[[], Timing]


@dataclass
class Bench:
    reference: Path
    data: Path
    chosen_python: str | None
    scratch: Path

    @property
    def manifest(self) -> Path:
        return self.data / "eegmat/study.csv"

    @property
    def motor_runs(self) -> list[Path]:
        return [self.data / f"eegmmidb/S001R0{run}.edf" for run in (3, 4, 7, 8)]

    @cached_property
    def python(self) -> str | None:
        choices = [self.chosen_python] if self.chosen_python else [sys.executable, "/usr/bin/python3"]
        return next((python for python in choices if succeeds(python, "-c", PYTHON_IMPORTS)), None)

    def lacking(self, rows: Sequence[str]) -> list[str]:
        """All that the rows need and cannot find, each with its remedy."""
        lacks = [f"{self.reference / name} is missing. Give the peers' folder with --reference."
                 for name in ("baseline.py", "methods.py") if not (self.reference / name).exists()]
        if self.python is None:
            lacks.append("No Python has the peers' libraries. Install them (conda-forge's pyriemann, "
                         "mne-base, pandas and pywavelets), or give --python.")
        if set(rows) - {"fastica", "erp", "states", "imagery", "time"} and not self.manifest.exists():
            lacks.append(f"{self.manifest} is missing. The README says where to get the recordings; give --data.")
        if "imagery" in rows and not (self.data / "eegmmidb-imagery").exists():
            lacks.append(f"{self.data / 'eegmmidb-imagery'} is missing. docs/decoding.md says where to get it; give --data.")
        if "fastica" in rows:
            lacks += [f"{file} is missing. Get it from physionet.org/content/eegmmidb, or give --data."
                      for file in self.motor_runs if not file.exists()]
        if "branch-and-bound" in rows and not succeeds("Rscript", "-e", "library(leaps)"):
            lacks.append("R with leaps is missing. Install R, then run install.packages('leaps') in it.")
        return lacks

    def folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self.scratch))

    def script(self, script: Path, *arguments: str | Path) -> Finished:
        return execute([str(self.python), script, *arguments], self.scratch)

    def baseline(self, *arguments: str | Path) -> Finished:
        return self.script(self.reference / "baseline.py", *arguments)

    def ours(self, using: Build, pipeline: Path, *options: str, ready: Path | None = None,
             whole_process: bool = False) -> Timing:
        """One run in a new store, or in a copy of one that holds the earlier stages."""
        folder = self.folder()
        if ready:
            shutil.copytree(ready, folder, dirs_exist_ok=True)
        finished = icaflow(pipeline, folder, *options, using=using)
        timing = whole(finished) if whole_process else part(seconds_inside(folder), finished)
        shutil.rmtree(folder)
        return timing


def succeeds(*command: str) -> bool:
    return bool(shutil.which(command[0])) and subprocess.run(command, capture_output=True).returncode == 0


def part(seconds: float, finished: Finished) -> Timing:
    return Timing(seconds, finished.seconds, finished.resident_megabytes)


def whole(finished: Finished) -> Timing:
    return part(finished.seconds, finished)


def self_timed(finished: Finished) -> Timing:
    """Every peer prints the seconds of its work last."""
    return part(float(finished.output.split()[-1]), finished)


def study(bench: Bench) -> list[str]:
    return ["--set", f"data.manifest={bench.manifest}"]


def made_up(bench: Bench, kind: str, *sizes: str) -> Path:
    folder = bench.folder()
    bench.script(HERE / "peers/made_up.py", folder, f"kind={kind}", "ch=64", *sizes)
    return folder


def default_answer(bench: Bench, title: str, kind: str, folder: Path, target: float) -> Race:
    """Ours is all that a recommended pipeline does, with its cleaning, permutations and report. The peer's is one error."""
    return Race(f"{title}, whole process", "MNE and pyRiemann", target,
                lambda using: bench.ours(using, folder / "p.yaml", whole_process=True),
                lambda: whole(bench.script(HERE / "peers/timings.py", kind, folder / "study.csv")))


def erp(bench: Bench) -> Race:
    return default_answer(bench, "ERP: 64 channels, 10 people, 600 trials each", "erp", made_up(bench, "erp", "people=10", "trials=600"), 1)


def over_time(bench: Bench) -> Race:
    folder = made_up(bench, "erp", "people=10", "trials=600")
    pipeline = folder / "p.yaml"
    pipeline.write_text(pipeline.read_text("utf-8").replace("recommended-erp", "recommended-time"), "utf-8")
    return default_answer(bench, "Decoding over time, on the ERP study", "time", folder, 2)


def states(bench: Bench) -> Race:
    return default_answer(bench, "States: 64 channels, 30 people, 2 x 3 minutes", "state", made_up(bench, "state", "people=30", "seconds=180"), 2)


def imagery(bench: Bench) -> Race:
    folder = bench.folder()
    files = sorted((bench.data / "eegmmidb-imagery").rglob("*.edf"))
    (folder / "study.csv").write_text("file,subject\n" + "".join(f"{file},{file.stem[:4]}\n" for file in files), "utf-8")
    (folder / "p.yaml").write_text("extends: recommended-imagery\ndata: {manifest: study.csv}\nsegment: {events: {T1: left, T2: right}}\n", "utf-8")
    return default_answer(bench, "Imagery: 10 people of eegmmidb", "imagery", folder, 1)


def recipe(bench: Bench) -> Race:
    return Race("the eegmat recipe, whole process", "baseline.py job", 12,
                lambda using: bench.ours(using, RECIPE, *study(bench), whole_process=True),
                lambda: whole(bench.baseline("job", bench.manifest)))


def features(bench: Bench) -> Race:
    return Race("92 features of eegmat at 500 Hz", "baseline.py features", 2,
                lambda using: bench.ours(using, HERE / "pipelines/features.yaml", *study(bench), "--until", "features"),
                lambda: self_timed(bench.baseline("features", bench.manifest)))


def fastica(bench: Bench) -> Race:
    files = "data.files=[" + ", ".join(f"'{file}'" for file in bench.motor_runs) + "]"
    return Race("FastICA, 64 channels, 100 iterations", "baseline.py fastica", 2.5,
                lambda using: bench.ours(using, HERE / "pipelines/fastica.yaml", "--set", files, "--until", "ica"),
                lambda: self_timed(bench.baseline("fastica", *bench.motor_runs)))


def efica(bench: Bench) -> Race:
    options = [*study(bench), "--set", "validate.protocols=[paper]"]
    ready = bench.folder()
    icaflow(RECIPE, ready, *options, "--until", "features")
    return Race("EFICA on the 92 feature matrices", "methods.efica", 2,
                lambda using: bench.ours(using, RECIPE, *options, "--until", "components", ready=ready),
                lambda: self_timed(bench.script(HERE / "peers/efica.py", bench.reference, bench.manifest)))


def branch_and_bound(bench: Bench, size: int) -> Race:
    table = bench.scratch / "fifty-columns.csv"
    if not table.exists():
        bench.script(HERE / "peers/fifty_columns.py", bench.reference, bench.manifest, table)
    pipeline = HERE / "pipelines/branch-and-bound.yaml"
    options = ["--set", f"data.table={table}",
               "--set", f"select=[{{search: branch-and-bound, criterion: inter-intra, size: {size}}}]"]
    ready = bench.folder()
    icaflow(pipeline, ready, *options, "--until", "preselect")
    answer = bench.folder()
    icaflow(pipeline, answer, *options)
    with open(answer / "out/selected.csv", encoding="utf-8", newline="") as rows:
        ours = {row["column"] for row in csv.DictReader(rows)}

    def leaps() -> Timing:
        finished = execute(["Rscript", HERE / "peers/leaps.R", table, str(size)], bench.scratch)
        theirs = set(finished.output.split()[:-1])
        if theirs != ours:
            raise Failure(f"leaps chose {sorted(theirs)}, but icaflow chose {sorted(ours)}.")
        return self_timed(finished)

    return Race(f"branch-and-bound, {size} of 50 columns", "R's leaps", 10,
                lambda using: bench.ours(using, pipeline, *options, "--until", "select", ready=ready), leaps)


def new_classifier(bench: Bench) -> Race:
    cache = bench.folder()
    bench.baseline("again", bench.manifest, cache)
    finished_by: dict[Build, Path] = {}

    def again(using: Build) -> Timing:
        if using not in finished_by:
            finished_by[using] = bench.folder()
            icaflow(RECIPE, finished_by[using], *study(bench), using=using)
        return bench.ours(using, RECIPE, *study(bench), "--set", "classify=[{classifier: linear, shrink: 0.1}]",
                          ready=finished_by[using], whole_process=True)

    return Race("the recipe again with another classifier, whole process", "baseline.py again", 1,
                again, lambda: whole(bench.baseline("again", bench.manifest, cache)))


def races(bench: Bench, row: str, sizes: Sequence[int]) -> list[Race]:
    if row == "branch-and-bound":
        return [branch_and_bound(bench, size) for size in sizes]
    makers = {"erp": erp, "states": states, "imagery": imagery, "time": over_time, "recipe": recipe, "features": features,
              "fastica": fastica, "efica": efica, "new-classifier": new_classifier}
    return [makers[row](bench)]


def run(race: Race, builds: Sequence[Build], repeats: int) -> list[list[str]]:
    """A line of the table for each build."""
    ours: dict[Build, list[Timing]] = {using: [] for using in builds}
    theirs = []
    for _ in range(repeats):
        for using in builds:
            ours[using].append(race.run_ours(using))
        theirs.append(race.run_peer())
        seconds = ", ".join(f"{own[-1].work:.2f}" for own in ours.values())
        note(f"{race.work}: icaflow {seconds} s, {race.peer} {theirs[-1].work:.2f} s")
    return [line(race, using, own, theirs) for using, own in ours.items()]


def line(race: Race, using: Build, ours: Sequence[Timing], theirs: Sequence[Timing]) -> list[str]:
    our_work, their_work = (median(timing.work for timing in side) for side in (ours, theirs))
    our_process, their_process = (median(timing.process for timing in side) for side in (ours, theirs))
    ratio = their_work / our_work
    return [race.work, race.peer, java_version(using.java_home), f"{their_work:.2f}", f"{our_work:.2f}", f"{ratio:.2f}",
            f"{race.goal:g}, {'reached' if ratio >= race.goal else 'missed'}",
            f"{their_process:.2f} / {our_process:.2f} = {their_process / our_process:.2f}",
            f"{max(timing.resident_megabytes for timing in ours):.0f}"]


def compare(bench: Bench, rows: Sequence[str], sizes: Sequence[int], builds: Sequence[Build], repeats: int) -> None:
    if lacks := bench.lacking(rows):
        raise Failure("\n".join(lacks))
    for using in builds:
        build(bench.scratch, using)
    results = []
    try:
        for row in rows:
            for race in races(bench, row, sizes):
                results += run(race, builds, repeats)
    finally:
        # The peers are slow, so what was measured before a failure is worth keeping.
        if results:
            print_table(["work", "peer", "Java", "peer, s", "icaflow, s", "ratio", "goal", "whole processes, s",
                         "most resident, MB"], results)
