"""Time and memory of each stage. Each is run by a process of its own, on a store that holds the stages before it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from processes import HERE, Build, build, icaflow, note, print_table, seconds_inside

RECIPE_STAGES = ("features", "components", "standardise", "outliers", "preselect", "select", "classify")


@dataclass(frozen=True)
class Study:
    title: str
    pipeline: str
    options: tuple[str, ...]
    heap: str
    stages: tuple[str, ...]


STUDIES = {
    "recipe-size": Study("4320 segments", "simulated.yaml", (), "512m", RECIPE_STAGES),
    "ten-times": Study("43,200 segments", "simulated.yaml", ("--set", "data.simulate.subjects=180"), "2g", RECIPE_STAGES),
    "eight-hours": Study("one recording of 8 hours, 19 channels at 500 Hz", "night.yaml", (), "2g", ("features",)),
}


def heap_after_collections(log: Path) -> str:
    """The most that a collection left: an upper limit on what was alive then."""
    kept = [int(megabytes) for megabytes in re.findall(r"\d+M->(\d+)M", log.read_text())]
    return str(max(kept)) if kept else "not collected"


def measure_stage(study: Study, stage: str | None, folder: Path, using: Build) -> list[str]:
    """Without a stage, runs what is left."""
    until = ("--until", stage) if stage else ()
    finished = icaflow(HERE / "pipelines" / study.pipeline, folder, *study.options, *until,
                       java_options=f"-Xmx{study.heap} -Xlog:gc:file=gc.log", using=using)
    name = stage or "result files"
    note(f"{study.title}: {name} {finished.seconds:.1f} s")
    return [name, f"{seconds_inside(folder):.1f}", f"{finished.cpu_seconds:.1f}",
            heap_after_collections(folder / "gc.log"), f"{finished.resident_megabytes:.0f}"]


def measure(names: Sequence[str], against: Path | None, scratch: Path) -> None:
    builds = [Build(), Build(against.resolve())] if against else [Build()]
    for using in builds:
        build(scratch, using)
    for name in names:
        study = STUDIES[name]
        by_stage = [[measure_stage(study, stage, scratch / f"{name}-{index}", using) for index, using in enumerate(builds)]
                    for stage in (*study.stages, None)]
        for using, rows in zip(builds, zip(*by_stage)):
            print(f"{study.title}, -Xmx{study.heap}, {using.checkout}\n")
            print_table(["stage", "seconds", "process CPU, s", "heap after collection, MB", "resident, MB"], rows)
