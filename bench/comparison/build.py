"""Builds what is out of date, and gives the commands that run it."""

import os
import shutil
from pathlib import Path
from typing import Iterable

from .processes import Failure, checked, run

HOME = Path("target/compare")
JDK = os.environ["JAVA_HOME"] + "/bin/" if os.environ.get("JAVA_HOME") else ""
PYTHON = "/usr/bin/python3"
CORES = sorted(os.sched_getaffinity(0))
LIST_JARS = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath"


def stale(product: Path, sources: Iterable[Path]) -> bool:
    return not product.exists() or any(s.stat().st_mtime > product.stat().st_mtime for s in sources)


def project() -> None:
    HOME.mkdir(parents=True, exist_ok=True)
    stamp = HOME / "built"
    if stale(stamp, [Path("pom.xml"), *Path("src").rglob("*")]):
        checked(["mvn", "-B", "-q", "-Dquick", "-DskipTests", "package"])
        stamp.touch()
    # The launcher's first run after a build may do work that no later run does.
    checked(["./fejer", "solve", "jobs/rand.yaml", "--out", str(HOME / "out")])


def worker(name: str, *arguments: object) -> list[str]:
    """A class of io.fejer.bench. Like spark-submit, this turns on the Vector API for all sides."""
    spark = Path("target/spark.classpath").read_text().strip()
    return [
        JDK + "java",
        "@conf/jvm.options",
        "--add-modules=jdk.incubator.vector",
        "-XX:MaxRAMPercentage=60",
        "-XX:+UseParallelGC",
        "-XX:+UseTransparentHugePages",
        "-Dlog4j2.configurationFile=conf/log4j2.properties",
        *os.environ.get("FEJER_JAVA_OPTIONS", "").split(),
        "-cp",
        f"target/fejer.jar:target/test-classes:{spark}",
        "io.fejer.bench." + name,
        *map(str, arguments),
    ]


def on_cluster(executors: int, gigabytes: int) -> list[str]:
    """Fejer under the spark-submit on the path, with a 2 GB driver and executors in their own processes."""
    master = f"local-cluster[{executors},{len(CORES) // executors},{1024 * gigabytes}]"
    # A local cluster ignores --executor-memory.
    settings = [f"executor.memory={gigabytes}g", "executor.extraJavaOptions=-XX:+UseParallelGC"]
    flags = [word for setting in [*settings, "ui.enabled=false"] for word in ("--conf", "spark." + setting)]
    return ["spark-submit", "--master", master, "--driver-memory", "2g", *flags, "target/fejer.jar"]


def java_peer(name: str) -> list[str]:
    pom, jars, classes = Path("bench/peers/pom.xml"), HOME / "peers.classpath", HOME / "peers"
    sources = sorted(pom.parent.glob("*.java"))
    if stale(jars, [pom]):
        checked(["mvn", "-B", "-q", "-f", str(pom), LIST_JARS, f"-Dmdep.outputFile={jars.resolve()}"])
        jars.touch()
    path = f"{classes}:{jars.read_text().strip()}"
    if stale(classes / f"{name}.class", [pom, *sources]):
        checked([JDK + "javac", "-cp", path, "-d", str(classes), *map(str, sources)])
    # The parallel collector is the quickest at building a large model.
    return [JDK + "java", "-XX:+UseParallelGC", "-XX:MaxRAMPercentage=50", "-cp", path, name]


def python_peer(script: str, module: str, package: str) -> list[str]:
    if run([PYTHON, "-c", "import " + module]).code != 0:
        raise missing(package)
    return [PYTHON, f"bench/peers/{script}.py"]


def r_peer() -> list[str]:
    if not shutil.which("Rscript") or run(["Rscript", "-e", 'find.package("quantreg")']).code != 0:
        raise missing("r-cran-quantreg")
    return ["Rscript", "bench/peers/quantreg.R"]


def missing(package: str) -> Failure:
    return Failure(f"a peer is missing: apt-get install {package} libopenblas0-pthread")
