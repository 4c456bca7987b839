"""Compiles the calibration against the checkout's build, and runs it. docs/effects.md describes the studies."""

import os
import subprocess
from collections.abc import Sequence
from pathlib import Path

from processes import CHECKOUT, Failure, execute, java, note

GROUPS = ("subjects", "sites", "sessions", "recordings", "within", "covariates", "trials", "artefacts", "time", "regression",
          "questions", "chance")
TESTS = CHECKOUT / "src/test/java/org/icaflow"


def measure(studies: int, groups: Sequence[str], scratch: Path) -> None:
    note("building icaflow and the calibration")
    jars = Path(execute(["sh", "scripts/build"], CHECKOUT).output.strip()) / "*"
    sources = [file for file in TESTS.glob("calibration/*.java") if not file.stem.endswith("Test")]
    sources.append(TESTS / "data/formats/EdfFile.java")
    classes = scratch / "classes"
    compiler = Path(java()).with_name("javac")
    execute([compiler, "-encoding", "UTF-8", "-proc:none", "-cp", jars, "-d", classes, *sources], CHECKOUT)
    command = [java(), "-cp", f"{jars}{os.pathsep}{classes}", "org.icaflow.calibration.Calibration", str(scratch),
               str(studies), str(os.cpu_count() or 1), *groups]
    if subprocess.run(command).returncode != 0:
        raise Failure("The calibration failed, or a figure above is out of bounds.")
