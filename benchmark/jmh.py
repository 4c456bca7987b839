"""Builds the JMH project against the checkout's build, and runs it."""

import os
import subprocess
from collections.abc import Sequence
from pathlib import Path

from processes import CHECKOUT, HERE, Failure, execute, java, note


def measure(arguments: Sequence[str], scalar: bool) -> None:
    note("building icaflow and the JMH project")
    jars = Path(execute(["sh", "scripts/build"], CHECKOUT).output.strip())
    jar = next(jars.glob("icaflow-*.jar"))
    project = HERE / "kernels"
    execute(["mvn", "-q", "-B", f"-Dicaflow.jar={jar}", "compile"], project)
    paths = [jars / "*", project / "target/classes", project / "target/dependency/*"]
    modules = [] if scalar else ["--add-modules=jdk.incubator.vector"]
    command = [java(), *modules, "-XX:+UseParallelGC", "-cp", os.pathsep.join(map(str, paths)), "org.openjdk.jmh.Main"]
    if subprocess.run([*command, "-foe", "true", *arguments]).returncode != 0:
        raise Failure("JMH failed; its reasons are above.")
