"""Resident memory and time of the recommended pipelines with the launcher's defaults, and how both grow with the people."""

import json
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from processes import HERE, Build, build, execute, icaflow, java_version, note, print_table

STUDIES = ("eegmat", "adhd", "ssvep", "p300", "imagery")
PEOPLE = (36, 360)


def pipeline_of(study: str, data: Path, scratch: Path) -> Path:
    folder = scratch / study
    folder.mkdir()
    execute([sys.executable, HERE / "peers/prototype.py", data, study, folder], scratch)
    pipeline = folder / "pipeline.yaml"
    settings = json.loads(pipeline.read_text("utf-8"))
    # The timed rows go without permutations, but a user gets the shipped number.
    del settings["validate"]["permutations"]
    pipeline.write_text(json.dumps(settings), "utf-8")
    return pipeline


def measure(data: Path, builds: Sequence[Build], scratch: Path) -> None:
    jobs = [(study, pipeline_of(study, data, scratch), ()) for study in STUDIES]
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
