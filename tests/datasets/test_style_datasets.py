import shutil
from collections import Counter

import numpy as np
import pytest
import soundfile

from bench.datasets.styles import performances
from bench.datasets.styles.demo import DemoStyles
from bench.datasets.styles.genre_names import guess_genre
from bench.datasets.styles.mma import Mma
from bench.datasets.styles.recorded import read_templates
from bench.datasets.styles.tyros import Tyros
from bench.errors import InputError
from tests.style_files import band_style

QUICK = ("executor=inline", "tracking=false", "--json")
HEADER = "name,genre,tempo,drums,pitched"


@pytest.mark.slow
def test_the_demo_at_the_papers_size_has_its_genres():
    entries = DemoStyles(styles=1892).entries()
    counts = Counter(entry.genre for entry in entries)
    assert (len({entry.name for entry in entries}), len(counts)) == (1892, 15)
    assert (counts["Pop"], counts["Latin"], counts["Blues"]) == (264, 220, 16)
    assert len({entry.genre for entry in DemoStyles().entries()}) == 15


def test_songs_come_from_each_style_in_turn_and_are_not_in_the_library():
    demo = DemoStyles(styles=8, queries=10)
    (fold,) = demo.split(2, 0)
    assert len({item.id for item in [*fold.train, *fold.test]}) == 18
    assert len({item.source.entry.name for item in fold.test[:8]}) == 8
    assert len({item.units for item in fold.test[:2]}) == 2


@pytest.mark.parametrize("seed", range(5))
def test_a_song_is_not_its_template_again(monkeypatch, seed):
    monkeypatch.setattr(performances, "render_song", lambda band, melody, *_: (band, melody))
    player = DemoStyles(styles=1).entries()[0].source
    (band, melody), beats = performances.query_song.__wrapped__(player, "", 8, None, seed)
    assert 0.88 < beats.tempo / player.tempo < 1.12 and beats.tempo != player.tempo
    bass, drums = band[0], band[-1]
    assert len(set(bass.notes[:, 2] % 12)) > 3 and np.mean(bass.notes[:, 2] % 12 == 0) < 0.4
    assert len(melody.notes) > 8
    assert drums.program != player.style.kit
    lines = {hit.pitch for hit in player.style.groove}
    groove = sorted(hit.pitch for hit in player.style.groove * 8)
    assert sorted(drums.notes[:, 2]) != groove and lines <= set(drums.notes[:, 2])  # The groove, and a fill.
    steps = np.interp(drums.notes[:, 0], beats.times, 4 * np.arange(len(beats.times)))
    assert np.median(np.abs(steps - steps.round())) > 0.01


def test_tracked_beats_are_withheld_from_the_same_audio():
    given, tracked = (DemoStyles(styles=8, bars=4, beats=beats) for beats in ("given", "tracked"))
    first, second = (demo.load(demo.items()[0]).input for demo in (given, tracked))
    assert first.recording == second.recording
    assert len(first.beats.downbeats) == 5 and second.beats is None


def test_style_files_load_and_bad_ones_are_skipped_with_their_reason(tmp_path, bench):
    root = tmp_path / "styles"
    for name in ("Latin/One.STY", "Rock/One.STY", "Rock/Cut.prs", "Rock/._One.STY"):
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(band_style()[: 100 if "Cut" in name else None])
    tyros = Tyros(root=root)
    item = tyros.training_items()[0]
    template = tyros.load(item).input
    assert (template.name, template.genre, template.tempo) == ("Latin/One.STY Main A", "Latin", 120)
    assert template.drums.duration == template.pitched.duration == 8
    report = bench("data", "check", "dataset=tyros", f"dataset.root={root}", "--json").record
    assert report["n_items"] == 2 and len(report["warnings"]) == 1
    assert "Cut.prs is cut short" in report["warnings"][0]
    with pytest.raises(InputError, match="cut short"):
        Tyros(root=root / "Rock/Cut.prs").items()


@pytest.mark.parametrize(
    ("name", "folder", "genre"),
    [
        ("HardRock", "Pop&Rock", "Rock"),
        ("DiscoLatin", "Dance", "Dance/Electronic"),
        ("PopBossa", "Downloads", "Latin"),
        ("16beat", "MyJJazzFiles", "Pop"),
        ("16beat", "CoolJazz", "Jazz"),
        ("Kalamatianos", "Greek", "Greek"),
        ("x", "", "Other"),
    ],
)
def test_genres(name, folder, genre):
    assert guess_genre(name, folder) == genre


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (f"{HEADER}\nBossa Café,Latin,96.5,a/d.wav,a/p.wav\n", "utf-8"),
        ("Bossa Café;Latin;96,5;a\\d.wav;a\\p.wav\r\n\r\n", "cp1252"),
        (
            "My styles\n\nTempo\tName\tPitched\tDrums\tGenre\n96.5\tBossa Café\ta/p.wav\ta/d.wav\tLatin",
            "utf-16",
        ),
    ],
)
def test_a_table_of_recordings_however_it_was_saved(tmp_path, text, encoding):
    (path := tmp_path / "styles.csv").write_bytes(text.encode(encoding))
    template = read_templates(path)[0].source
    assert (template.name, template.genre, template.tempo) == ("Bossa Café", "Latin", 96.5)
    assert template.style == template.name
    assert (template.drums.path, template.pitched.path) == (tmp_path / "a/d.wav", tmp_path / "a/p.wav")


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("A,Pop,fast,d.wav,p.wav", "line 2.*number"),
        ("A,Pop,0,d.wav,p.wav", "line 2.*tempo is 0"),
        ("A,Pop,100,,", "line 2.*no recording"),
        ("A,Pop,100,d.wav,\nA,Pop,100,e.wav,", "line 3.*twice"),
        ("", "no templates"),
    ],
)
def test_a_broken_table_of_recordings(tmp_path, rows, cause):
    (path := tmp_path / "styles.csv").write_text(f"{HEADER}\n{rows}\n")
    with pytest.raises(InputError, match=cause):
        read_templates(path)


@pytest.mark.slow
def test_own_songs_against_own_recordings(tmp_path, bench):
    demo, rows = DemoStyles(styles=8, bars=4), [f"{HEADER},start"]
    for index, item in enumerate(demo.training_items()):
        template = demo.load(item).input
        for stem in ("drums", "pitched"):
            samples = np.pad(getattr(template, stem).load(44100), (22050, 9000))
            soundfile.write(tmp_path / f"{stem}{index}.wav", samples, 44100)
        rows.append(
            f"{template.name},{template.genre},{template.tempo},drums{index}.wav,pitched{index}.wav,0.5"
        )
    (tmp_path / "styles.csv").write_text("\n".join([*rows, "Lost,Pop,100,lost.wav,,0"]))
    example = demo.load(demo.items()[0])
    (songs := tmp_path / "songs").mkdir()
    shutil.copy(example.input.recording.path, songs / "My Song.flac")
    np.savetxt(songs / "My Song.beats", np.c_[example.input.beats.times, example.input.beats.positions], "%g")
    (songs / "My Song.txt").write_text(example.reference.names[0])
    (tmp_path / "list.csv").write_text(f"audio,style\nsongs/My Song.flac,{example.reference.names[0]}\n")
    words = ("dataset=folder", f"dataset.library_root={tmp_path}", "dataset.beats=given")
    for root in (songs, tmp_path / "list.csv"):
        record = bench("run", "method=style_matcher", *words, f"dataset.root={root}", *QUICK).record
        assert record["metrics"]["rank_percentile"] == 100 / 8
    (songs / "My Song.txt").write_text("Pop 1 Mian A")
    report = bench("data", "check", "task=styles", *words, f"dataset.root={songs}", "--json").record
    assert "no audio file" in report["warnings"][0] and "Did you mean 'Pop 1 Main A'" in report["warnings"][1]
    with pytest.raises(InputError, match="No songs can be played"):
        Tyros(root=tmp_path).items()


def test_without_mma_the_error_says_how_to_get_it(monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(InputError, match="apt install mma"):
        Mma().items()


@pytest.mark.slow
@pytest.mark.programs("mma")
def test_mma_grooves_become_templates_and_songs(tmp_path):
    (tmp_path / "my waltz.mma").write_text(
        "Time 3\nBass Sequence {1 4 1 90}\nDrum Tone ClosedHiHat\nDrum Sequence {2 0 90; 3 0 90}\n"
        "DefGroove Plain\nDefGroove PlainEnd\nDrum Sequence -\nDefGroove Quiet\n"
    )
    mma = Mma(root=tmp_path, bars=4)
    plain, quiet = (mma.load(item).input for item in mma.training_items())
    assert (plain.name, plain.beats_per_bar, plain.drums.duration) == ("my waltz Plain", 3, 6)
    assert quiet.drums is None
    song = mma.load(mma.items()[0]).input
    assert song.beats.positions.tolist() == [1, 2, 3] * 4 + [1] and song.recording.load(8000).any()
