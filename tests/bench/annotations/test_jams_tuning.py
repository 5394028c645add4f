import json

from bench.annotations.chords import Chords
from bench.tasks.chords import TASK


def test_a_jams_prediction_keeps_its_tuning_and_reads_back(tmp_path):
    path, rows = tmp_path / "song.jams", [(0.0, 2.0, "C:maj")]
    TASK.write(Chords.from_rows(rows, tuning_cents=-14.5), path)
    assert json.loads(path.read_text())["annotations"][0]["sandbox"] == {"tuning_cents": -14.5}
    assert TASK.read_prediction(path).rows() == rows
