"""Every command and route through the command line, on a made-up study and on one with ten times the people."""

import csv
import json
import random
import shlex
import subprocess
import time
import urllib.request
from pathlib import Path

from processes import CHECKOUT, HERE, Failure, build, execute, note, print_table

LAUNCHER = CHECKOUT / "icaflow"
PEOPLE = (12, 120)
PIPELINES = {
    "state": "extends: recommended\ndata: {manifest: state/study.csv}",
    "regression": "extends: recommended\ndata: {manifest: ages.csv, target: age}",
    "features": "route: features\ndata: {manifest: state/study.csv}",
    "signals": "route: signals\ndata: {manifest: state/study.csv}",
    "erp": "extends: recommended-erp\ndata: {manifest: erp/study.csv}\nsegment: {events: {k0: k0, k1: k1}}",
    "time": "extends: recommended-time\ndata: {manifest: erp/study.csv}\nsegment: {events: {k0: k0, k1: k1}}",
}

# In this order, on one store unless another is named. FIRST is its first run, and FILES are all of the state study's.
COMMANDS = {
    "init": "init state --out draft",
    "inspect, every file": "inspect FILES",
    "plan": "plan state.yaml",
    "run": "run state.yaml",
    "run, another seed": "run state.yaml --set seed=2",
    "resume, with nothing to do": "resume",
    "runs": "runs",
    "show --units": "show last --units",
    "diff": "diff FIRST last",
    "compare": "compare FIRST last",
    "lineage": "lineage last --row 1",
    "sql": "sql 'SELECT stage, SUM(seconds) FROM audit_units GROUP BY stage'",
    "verify": "verify",
    "export": "export last --out crate",
    "predict": "predict last state/s000_c0.edf state/s000_c1.edf --calibrate",
    "predict, from a crate": "predict crate state/s000_c0.edf state/s000_c1.edf --calibrate",
    "replay, from a crate": "replay crate --data state",
    "pin": "pin last",
    "merge": "merge .icaflow --store merged",
    "gc": "gc --keep 1",
    "run, with repeats": "run state.yaml --set validate.repeats=5",
    "run, with a learning curve": "run state.yaml --set validate.learning-curve=true",
    "run, regression": "run regression.yaml --store regression",
    "run, the route features": "run features.yaml --store features",
    "run, the route signals": "run signals.yaml --store signals",
    "plan, ERP": "plan erp.yaml --store erps",
    "run, ERP": "run erp.yaml --store erps",
    "run, decoding over time": "run time.yaml --store time",
}


def write_studies(python: str, people: int, folder: Path) -> None:
    folder.mkdir()
    execute([python, HERE / "peers/made_up.py", "state", f"people={people}"], folder)
    execute([python, HERE / "peers/made_up.py", "erp", "kind=erp", f"people={people}"], folder)
    with open(folder / "state/study.csv", newline="") as manifest:
        rows = [f"state/{row['file']},{row['subject']},{random.Random(row['subject']).randint(20, 70)}\n"
                for row in csv.DictReader(manifest)]
    (folder / "ages.csv").write_text("file,subject,age\n" + "".join(rows))
    for name, text in PIPELINES.items():
        (folder / f"{name}.yaml").write_text(f"name: {name}\n{text}\n")


def spelled(word: str, folder: Path) -> list[str | Path]:
    if word == "FIRST":
        return [json.loads(execute([LAUNCHER, "runs", "--json"], folder).output)[0]["id"]]
    return [*sorted(folder.glob("state/*.edf"))] if word == "FILES" else [word]


def page_seconds(folder: Path) -> float:
    """From the start of the command until the list and the last run's page have come."""
    started = time.perf_counter()
    with subprocess.Popen([LAUNCHER, "ui"], cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as ui:
        try:
            address = ui.stdout.readline().strip()
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            for page in (address, address.replace("/?", "/runs/last?")):
                direct.open(page).read()
        finally:
            ui.terminate()
    return time.perf_counter() - started


def measure(python: str, scratch: Path) -> None:
    build(scratch)
    folders = [scratch / f"{people}-people" for people in PEOPLE]
    for people, folder in zip(PEOPLE, folders):
        write_studies(python, people, folder)
    rows, failures = [], []
    for name, command in COMMANDS.items():
        try:
            small, large = [execute([LAUNCHER, *(part for word in shlex.split(command) for part in spelled(word, folder))],
                                    folder) for folder in folders]
        except Failure as failure:
            failures.append(str(failure))
            continue
        rows.append([name, f"{small.seconds:.1f}", f"{large.seconds:.1f}", f"{small.cpu_seconds:.1f}",
                     f"{large.cpu_seconds:.1f}", f"{large.resident_megabytes:.0f}"])
        note(", ".join(rows[-1]))
    rows.append(["ui, to a run's page", *(f"{page_seconds(folder):.1f}" for folder in folders), "", "", ""])
    print_table(["command", *(f"{people} people, s" for people in PEOPLE), *(f"{people}, CPU s" for people in PEOPLE),
                 f"{PEOPLE[1]}, resident MB"], rows)
    if failures:
        raise Failure("\n".join(failures))
