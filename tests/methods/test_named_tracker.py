"""Any method of the task `beats` as another task's tracker."""

import sys

import numpy as np
import pytest

from bench.cache.code_digests import forget
from bench.config.building import build_method
from bench.config.resolving import resolve_words
from bench.errors import InputError
from bench.media.audio import Recording
from bench.methods.dsp.beats import resolve_tracker, track_beats
from bench.methods.dsp.madmom_loader import has_madmom

CODE = """
from dataclasses import dataclass
from pathlib import Path
import numpy as np
from bench.tasks.beats import Beats

@dataclass
class Taps:
    gap: float = 1.0

    def depends_on(self):
        return Path("start.txt")

    def predict(self, recording):
        times = float(Path("start.txt").read_text()) + self.gap * np.arange(3)
        return Beats(list(times[::-1]), [3, 2, 1])

class Learner(Taps):
    def fit(self, examples):
        pass

class Guesser(Taps):
    def predict(self, recording):
        return Beats(np.random.rand(3), [0, 0, 0])
"""
YAML = "_target_: my_taps.{}\nabout: {{task: beats, role: baseline}}\n"


@pytest.fixture(autouse=True)
def plugin(tmp_path, monkeypatch):
    (tmp_path / "conf/method").mkdir(parents=True)
    for name in ("Taps", "Learner", "Guesser"):
        (tmp_path / f"conf/method/{name.lower()}.yaml").write_text(YAML.format(name))
    (tmp_path / "my_taps.py").write_text(CODE)
    (tmp_path / "start.txt").write_text("0")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [*sys.path])
    yield
    forget("my_taps")


@pytest.fixture
def silence():
    return Recording.from_samples(np.zeros(24000), 8000)


def test_a_plugins_code_config_and_files_reach_the_beats_and_the_key(tmp_path, silence):
    method, keys = build_method(resolve_words({"method": "style_tempo", "method.tracker": "taps"})), set()
    for name, text, times in [
        ("start.txt", "0", [0, 1, 2]),
        ("start.txt", "0.5", [0.5, 1.5, 2.5]),
        ("conf/method/taps.yaml", YAML.format("Taps") + "gap: 0.5", [0.5, 1, 1.5]),
        ("my_taps.py", CODE.replace("arange(3)", "arange(1, 4)"), [1, 1.5, 2]),
    ]:
        (tmp_path / name).write_text(text)
        forget("my_taps")
        beats = track_beats(silence, method.tracker)
        assert (beats.times.tolist(), beats.positions.tolist()) == (times, [1, 2, 3])
        keys.add(method.depends_on())
    assert len(keys) == 4


def test_a_tracker_leaves_the_callers_random_numbers_alone(silence, cold_cache):
    np.random.seed(1)
    track_beats(silence, "guesser")
    assert np.random.rand() == np.random.RandomState(1).rand()


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("tapz", "Did you mean 'taps'"),
        ("librossa", "Did you mean 'librosa'"),
        ("learner", "needs fitting"),
        ("midpoint", "is for boundaries, not beats"),
    ],
)
def test_an_unusable_tracker_is_refused_with_the_config(name, cause):
    with pytest.raises(InputError, match=cause):
        resolve_words({"method": "fill_aware", "method.tracker": name})


def test_chord_net_takes_a_tracker_or_none():
    def key(name):
        return build_method(resolve_words({"method": "chord_net", "method.beats": name})).depends_on()[0]

    assert (key("none"), key("librosa"), key("taps")) == (None, "librosa", resolve_tracker("taps"))
    with pytest.raises(InputError, match="Did you mean 'taps'"):
        key("tapz")


def test_auto_is_the_fast_tracker_where_madmom_is_installed():
    assert resolve_tracker("auto") == ("madmom_fast" if has_madmom() else "librosa")
