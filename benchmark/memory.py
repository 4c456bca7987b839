"""Resident memory and time of the recommended pipelines with the launcher's defaults, and how both grow with the people."""

import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from processes import HERE, Build, build, execute, icaflow, java_version, note, print_table

STUDIES = ("eegmat", "adhd", "ssvep", "p300", "imagery")
PEOPLE = (36, 360)
PERMUTATIONS = ("--set", "validate.permutations=1000")


def pipeline_of(study: str, data: Path, scratch: Path) -> Path:
    folder = scratch / study
    folder.mkdir()
    execute([sys.executable, HERE / "peers/prototype.py", data, study, folder], scratch)
    return folder / "pipeline.yaml"


def measure(data: Path, builds: Sequence[Build], scratch: Path) -> None:
    jobs = [(study, pipeline_of(study, data, scratch), PERMUTATIONS) for study in STUDIES]
    jobs += [(f"{people} simulated people", HERE / "pipelines/people.yaml", ("--set", f"data.simulate.subjects={people}"))
             for people in PEOPLE]
    rows = []
    for using in builds:
        build(scratch, using)
        for name, pipeline, options in jobs:
            finished = icaflow(pipeline, scratch / "run", *options, using=using)
            shutil.rmtree(scratch / "run")
            rows.append([name, java_version(using.java_home), f"{finished.seconds:.1f}", f"{finished.resident_megabytes:.0f}"])
            note(", ".join(rows[-1]))
    print_table(["study", "Java", "seconds", "resident, MB"], rows)
