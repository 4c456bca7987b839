"""Runs a command to its end, and tells what it cost."""

import json
import os
import platform
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
# Each of these would hold a peer to fewer cores or to an older instruction set.
HANDICAPS = ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE", "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS")


class Failure(Exception):
    """Something that the user can fix."""


@dataclass(frozen=True)
class Finished:
    seconds: float
    cpu_seconds: float
    resident_megabytes: float
    output: str


@dataclass(frozen=True)
class Build:
    """A checkout of icaflow, and the Java to run it with: its home, or else the launcher's choice."""

    checkout: Path = CHECKOUT
    java_home: Path | None = None


def execute(command: Sequence[str | Path], folder: Path, java_options: str = "",
            java_home: Path | None = None) -> Finished:
    words = [str(word) for word in command]
    environment = {name: value for name, value in os.environ.items() if name not in HANDICAPS}
    environment["JAVA_OPTS"] = f"{environment.get('JAVA_OPTS', '')} {java_options}".strip()
    if java_home:
        environment["JAVA_HOME"] = str(java_home)
    environment["PYTHONDONTWRITEBYTECODE"] = "1"
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        started = time.perf_counter()
        process = subprocess.Popen(words, cwd=folder, env=environment, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            raise Failure(f"{shlex.join(words)} ended with code {process.returncode}:\n"
                          f"{output.read()[-1500:]}{errors.read()[-3000:]}")
        resident = usage.ru_maxrss / (1 << 20 if sys.platform == "darwin" else 1 << 10)
        return Finished(seconds, usage.ru_utime + usage.ru_stime, resident, output.read())


def icaflow(pipeline: Path, folder: Path, *options: str, java_options: str = "", using: Build = Build()) -> Finished:
    """Runs a pipeline with its store and results in the folder."""
    folder.mkdir(exist_ok=True)
    command = [using.checkout / "icaflow", "run", pipeline, "--store", "store", "--out", "out", *options]
    return execute(command, folder, java_options, using.java_home)


def build(scratch: Path, using: Build = Build()) -> None:
    """Has the launcher build the product and its class archive, so that neither is timed."""
    note("building icaflow, and running the demo once")
    icaflow(using.checkout / "pipelines/demo.yaml", Path(tempfile.mkdtemp(dir=scratch)), using=using)


def seconds_inside(folder: Path) -> float:
    """What the last run in the folder says it took."""
    return float(json.loads((folder / "out/run.json").read_text("utf-8"))["seconds"])


def note(progress: str) -> None:
    print(progress, file=sys.stderr, flush=True)


def print_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """In Markdown, ready for the manual."""
    widths = [max(map(len, column)) for column in zip(header, *rows)]
    for row in (header, ["-" * width for width in widths], *rows):
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths)) + " |")
    print(flush=True)


def java() -> str:
    """The one that the launcher uses."""
    found = shutil.which(f"{os.environ['JAVA_HOME']}/bin/java" if os.environ.get("JAVA_HOME") else "java")
    if found is None:
        raise Failure("Java is missing. Install a JDK, 17 or later.")
    return found


def java_version(home: Path | None = None) -> str:
    """Such as "openjdk 17.0.15"."""
    program = home / "bin/java" if home else Path(java())
    if not program.exists():
        raise Failure(f"{home} has no bin/java. Give the folder of a JDK.")
    return " ".join(subprocess.run([program, "--version"], capture_output=True, text=True, check=True).stdout.split()[:2])


def describe_machine() -> str:
    version = java_version()
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    model = next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), platform.machine())
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return f"{model}, {cores} cores, {platform.system()}, {version}; load {os.getloadavg()[0]:.1f} at the start"
