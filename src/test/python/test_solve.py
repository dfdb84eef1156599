"""fejer.solve through the launcher, with the standard library alone."""

import gc
import html
import json
import math
import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from unittest import mock

import fejer
from support import CHECKOUT, LINE, RAND_OBJECTIVE, ZONES, InFolder, line_fit


def at_least(lower, **coefficients):
    return {"type": "linear", "coefficients": coefficients, "lower": lower}


class SolveTest(InFolder):
    def test_a_job_file_is_solved_with_its_flags_and_keeps_its_results(self):
        result = fejer.solve(CHECKOUT / "jobs/rand.yaml", out="kept", partitions=3, set={"stop.gap": 1e-8})

        self.assertEqual(result.status, "optimal")
        self.assertAlmostEqual(result.objective, RAND_OBJECTIVE, places=8)
        self.assertAlmostEqual(result.bound, RAND_OBJECTIVE, places=8)
        self.assertLessEqual(result.gap, 1e-8)
        self.assertAlmostEqual(result.values["intercept"], 2)
        self.assertEqual(result.details["partitions"], 3)
        self.assertEqual(result.details["settings"]["stop"]["gap"], 1e-8)
        self.assertEqual(json.loads(Path("kept/result.json").read_text()), result.details)
        self.assertRegex(str(result), r"^status +optimal")

    def test_a_dict_finds_its_files_from_the_working_folder_and_gives_its_multipliers(self):
        cap = {"type": "linear", "coefficients": {"x": 1}, "lower": -math.inf, "upper": 1}

        result = fejer.solve(line_fit(self.write_csv("line.csv", LINE), **{"subject-to": [cap]}))

        self.assert_close(result.values, {"x": 1, "intercept": 0.5})
        (binding,) = result.multipliers
        self.assertEqual(binding[:3], ("subject-to[0]", 1, "upper"))
        # The objective's slope in x is var(x) (1 - 1.4).
        self.assertAlmostEqual(abs(binding.value), 1.25 * 0.4, places=6)
        self.assertEqual((result.conflict, result.ray, result.warnings), ([], {}, []))

    def test_a_notebook_is_shown_the_report_and_no_file_outlives_the_result(self):
        os.mkdir("scratch")
        with mock.patch.object(tempfile, "tempdir", str(self.folder / "scratch")):
            result = fejer.solve(line_fit(Path(self.write_csv("line.csv", LINE))))

        self.assertIn("optimal", result.report)
        self.assertIn(html.escape(result.report), result._repr_html_())
        del result
        gc.collect()
        self.assertEqual(os.listdir("scratch"), [])

    def test_a_conflict_comes_back_as_a_result(self):
        rows = [at_least(1, a=1), at_least(0, b=1), at_least(0, a=-1)]

        result = fejer.solve({"variables": ["a", "b"], "minimize": {"type": "l1"}, "subject-to": rows})

        self.assertEqual(result.status, "infeasible")
        self.assertEqual({row.source for row in result.conflict}, {"subject-to[0]", "subject-to[2]"})

    def test_a_ray_keeps_names_that_look_like_formulas(self):
        names = ["=a", "-b", "'c", 'd, "é"']

        result = fejer.solve({"variables": names, "maximize": {"type": "linear", "coefficients": 1}})

        self.assertEqual(result.status, "unbounded")
        self.assertEqual((list(result.values), list(result.ray)), (names, names))
        self.assertGreater(sum(result.ray.values()), 0)
        self.assertIsNone(result.bound)

    def test_warnings_come_with_a_stopped_result(self):
        result = fejer.solve(str(CHECKOUT / "jobs" / "balls.yaml"), set={"method.step.power": 0.25})

        self.assertEqual(result.status, "stopped")
        self.assertIn("needs a step power above 0.5", " ".join(result.warnings))

    def test_bad_input_raises_fejers_message_alone(self):
        self.write_csv("holes.csv", {"x": [1, "two"], "y": [1, 2]})
        good = line_fit(self.write_csv("line.csv", LINE))
        cases = [
            (r"^unknown key 'stpo'.*'stop'", {**good, "stpo": {}}, {}),
            (r"^holes.csv, line 3\b.*'two'", line_fit("holes.csv"), {}),
            (r"^-missing.yaml: no such file$", "-missing.yaml", {}),
            (r"^Unknown option: '--colour=red'$", good, {"colour": "red"}),
            (r"^minimize\[0\].data is a set, which a job cannot hold$", line_fit({1}), {}),
            (r"^a job is a dict or a path, not a list$", [good], {}),
            (r"^set is a dict", good, {"set": "stop.gap=1e-8"}),
            (r"must be a local folder$", good, {"out": "hdfs:///results"}),
        ]
        for message, job, flags in cases:
            with self.subTest(message), self.assertRaisesRegex(fejer.BadInputError, message):
                fejer.solve(job, **flags)

    def test_an_interrupt_stops_the_run_and_saves_it(self):
        self.assertEqual(self.interrupt_endless_run(), ["interrupted"])

        self.assertEqual(json.loads(Path("out/result.json").read_text())["status"], "stopped")
        self.assertTrue(list(Path("saved").glob("checkpoint-*")))


class PredictTest(InFolder):
    def test_a_file_gives_columns_or_is_written_out(self):
        result = fejer.solve(line_fit(self.write_csv("line.csv", LINE)), out="kept")
        os.mkdir("elsewhere")
        os.chdir("elsewhere")
        new = self.write_csv("new.csv", {"id": ["007", "=b"], "x": [0, 10]})

        columns = result.predict(Path(new), keep=["id"])
        written = result.predict({"path": new, "delimiter": "comma"}, out="predicted.csv")

        self.assertEqual(columns["id"], ["007", "=b"])
        self.assert_close(columns["prediction"], [-0.5, 13.5])
        self.assertIsNone(written)
        self.assert_close(list(map(float, Path("predicted.csv").read_text().split()[1:])), [-0.5, 13.5])

    def test_an_unseen_level_is_refused_or_taken_as_the_reference(self):
        result = fejer.solve(line_fit(self.write_csv("zones.csv", ZONES), categorical=["zone"]))
        new = self.write_csv("new.csv", {"zone": ["08", "north"]})

        with self.assertRaisesRegex(fejer.BadInputError, "'north' is a level that the fit has not seen"):
            result.predict(new)
        self.assert_close(result.predict(new, unseen="reference")["prediction"], [11, 2])

    def test_several_quantiles_give_a_column_each(self):
        data = self.write_csv("rows.csv", {"x": [0, 0, 1, 1], "y": [0, 1, 2, 5]})
        loss = {"type": "quantile", "levels": [0.1, 0.9], "data": data, "target": "y", "intercept": True}

        columns = fejer.solve({"minimize": loss}).predict(data)

        self.assert_close(columns["prediction@0.1"], [0, 0, 2, 2])
        self.assert_close(columns["prediction@0.9"], [1, 1, 5, 5])

    def test_a_fit_that_is_not_proved_warns(self):
        data = self.write_csv("line.csv", LINE)
        result = fejer.solve(line_fit(data, stop={"iterations": 1}), method="dasm")

        with self.assertWarnsRegex(UserWarning, "stopped"):
            result.predict(data)


class PackageTest(InFolder):
    def test_importing_it_imports_no_other_library(self):
        program = "import fejer, sys; print({'pyspark', 'py4j', 'pandas', 'numpy'} & set(sys.modules))"

        self.assertEqual(subprocess.check_output([sys.executable, "-c", program], text=True), "set()\n")

    def test_the_jar_holds_the_solver_and_the_typed_package(self):
        with zipfile.ZipFile(fejer.jar()) as jar:
            names = set(jar.namelist())

        self.assertLessEqual({"io/fejer/cli/Main.class", "fejer/py.typed", "fejer/ml/__init__.py"}, names)

    def test_a_lone_jar_says_what_it_needs(self):
        Path("fejer.jar").write_bytes(Path(fejer.jar()).read_bytes())

        run = subprocess.run(
            [sys.executable, "-c", "import fejer; fejer.solve({})"],
            env={"PYTHONPATH": "fejer.jar", "PATH": ""},
            capture_output=True,
            text=True,
        )

        self.assertIn("fejer.SetupError: Fejer has no Spark jars to run on", run.stderr)
