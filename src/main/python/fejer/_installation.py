"""Finds the jar and the launcher that belong to this copy of the package.

A checkout, the release archive and the wheel all keep the jar one folder below the launcher.
"""

from __future__ import annotations

import importlib.util
import os
import shutil
from pathlib import Path
from typing import NamedTuple

from ._errors import SetupError

_PACKAGE = Path(__file__).resolve().parent


class Launcher(NamedTuple):
    """The ``fejer`` script, and the environment in which it finds Spark's jars."""

    script: Path
    environment: dict[str, str]


def jar() -> str:
    """The path of fejer.jar, for the setting ``spark.jars`` of a new SparkSession."""
    found = _own_jar()
    if found is None:
        raise SetupError("this copy of the package has no jar; import it from fejer.jar or from the wheel")
    return str(found)


def _own_jar() -> Path | None:
    # Where the package is imported from the jar, its parent is that file.
    places = (_PACKAGE.parent, _PACKAGE / "home" / "lib" / "fejer.jar")
    return next((place for place in places if place.is_file()), None)


def launcher() -> Launcher:
    """The launcher beside the jar if it has a Spark to run on, and otherwise the one on the PATH."""
    environment = dict(os.environ)
    own = _own_jar()
    if own is not None and (own.parent.parent / "fejer").is_file():
        home = own.parent.parent
        if (home / "pom.xml").is_file() or (home / "lib" / "spark").is_dir():
            return Launcher(home / "fejer", environment)
        spark = _spark_home()
        if spark is not None:
            return Launcher(home / "fejer", {**environment, "SPARK_HOME": str(spark)})
    on_path = shutil.which("fejer")
    if on_path is None:
        raise SetupError(
            "Fejer has no Spark jars to run on. Start a SparkSession, or put the fejer launcher on the"
            " PATH. With the wheel, it is also enough to install pyspark or to set SPARK_HOME."
        )
    return Launcher(Path(on_path), environment)


def _spark_home() -> Path | None:
    """SPARK_HOME, or the folder of an installed PySpark, if it holds Spark's jars."""
    homes = [Path(os.environ["SPARK_HOME"])] if os.environ.get("SPARK_HOME") else []
    pyspark = importlib.util.find_spec("pyspark")
    if pyspark is not None and pyspark.origin is not None:
        homes.append(Path(pyspark.origin).parent)
    return next((home for home in homes if (home / "jars").is_dir()), None)
