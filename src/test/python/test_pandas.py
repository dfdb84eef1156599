"""pandas DataFrames through the launcher."""

import fejer
from support import LINE, ZONE_EFFECTS, ZONES, InFolder, line_fit, needs


@needs("pandas")
class PandasTest(InFolder):
    def frame(self, columns, **options):
        import pandas

        return pandas.DataFrame(columns, **options)

    def test_entries_share_a_frame_and_results_name_its_place_and_rows(self):
        frame = self.frame(LINE, index=[40, 30, 20, 10])
        cap = {"type": "linear", "data": frame, "intercept": True, "upper": 4.5}

        result = fejer.solve(line_fit(frame, **{"subject-to": [cap]}))

        # The line is held to (4, 4.5), and its slope is the least-squares one through that point.
        self.assert_close(result.values, {"x": 8 / 7, "intercept": 4.5 - 32 / 7})
        self.assertEqual([row[:3] for row in result.multipliers], [("minimize[0].data", 4, "upper")])
        self.assertEqual(result.details["rows"], 4)
        self.assertNotIn(".csv", str(result))

    def test_every_numeric_type_keeps_its_value(self):
        import numpy

        third = numpy.float32(1 / 3)
        frame = self.frame({0: [True], "b": [third], 'c, "d"': [7], "e": [1e-300]})
        frame = frame.astype({'c, "d"': "Int64"})
        nearest = {"type": "ball", "data": frame, "radius": 1e-9}

        result = fejer.solve({"minimize": {"type": "l1", "weight": numpy.int64(1)}, "subject-to": nearest})

        self.assert_close(result.values, {"0": 1, "b": float(third), 'c, "d"': 7, "e": 0})

    def test_a_missing_value_is_refused_by_its_row_or_dropped_on_request(self):
        frame = self.frame({"x": [None, *LINE["x"]], "y": [None, *LINE["y"]]})

        with self.assertRaisesRegex(fejer.BadInputError, r"^minimize\[0\].data, row 1\b"):
            fejer.solve(line_fit(frame))
        result = fejer.solve(line_fit({"table": frame, "bad-rows": "drop"}))

        self.assert_close(result.values, {"x": 1.4, "intercept": -0.5})

    def test_a_frame_can_replace_the_data_of_a_job_file_and_resume_its_checkpoint(self):
        (self.folder / "job.yaml").write_text("minimize: {type: absolute, data: none.csv, target: y}")
        keys = {"minimize.0.data": self.frame(LINE), "stop.step": 0}

        for iterations, resumed in ((3, None), (6, 3)):
            keys["stop.iterations"] = iterations
            result = fejer.solve("job.yaml", set=keys, method="dasm", checkpoint="saved")
            self.assertEqual(result.details["resumedFrom"], resumed)

    def test_text_stays_text_and_predictions_keep_their_rows(self):
        result = fejer.solve(line_fit(self.frame(ZONES).astype({"zone": "category"}), categorical=["zone"]))
        new = self.frame({"zone": ["08", None, "007"]}, index=[5, 5, 1])

        predicted = result.predict(new)

        self.assert_close(result.values, ZONE_EFFECTS)
        self.assertEqual((list(predicted.index), list(predicted)), ([5, 5, 1], ["zone", "prediction"]))
        self.assert_close(list(predicted.prediction.fillna(-1)), [11, -1, 2])
        with self.assertRaisesRegex(fejer.BadInputError, "'prediction' already exists"):
            result.predict(predicted)

    def test_a_frame_is_refused_where_no_table_can_stand(self):
        frame = self.frame(LINE)

        with self.assertRaisesRegex(fejer.BadInputError, "a view is a file"):
            fejer.solve(line_fit({"sql": "SELECT * FROM v", "views": {"v": frame}}))
        with self.assertRaisesRegex(fejer.BadInputError, "only the key data takes"):
            fejer.solve({"variables": 2, "minimize": {"type": "quadratic", "Q": frame}})
