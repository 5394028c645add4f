import re

import numpy as np
import pytest

from bench.annotations.chords import Chords
from bench.annotations.segments import write_segments
from bench.datasets.chords.billboard import Billboard
from bench.datasets.chords.offsets import chroma_offset, estimate_offset
from bench.datasets.corpora.beatles_audio import find_audio
from bench.datasets.corpora.beatles_songs import find_songs
from bench.journal import journalled
from bench.media.audio import Recording
from tests.sample_files import QUICK, errors, noise, play, write, write_audio

PEPPER = "Sgt._Pepper's_Lonely_Hearts_Club_Band"
SONGS = {
    "0102": "01_-_Please_Please_Me/02_-_Misery",
    "0107": "01_-_Please_Please_Me/07_-_Please_Please_Me",
    "0108": "01_-_Please_Please_Me/08_-_Love_Me_Do",
    "0207": "02_-_With_the_Beatles/07_-_Please_Mister_Postman",
    "0214": "02_-_With_the_Beatles/14_-_Money",
    "0407": "04_-_Beatles_for_Sale/07_-_Kansas_City-_Hey,_Hey,_Hey,_Hey",
    "0514": "05_-_Help!/14_-_Dizzy_Miss_Lizzy",
    "0801": f"08_-_{PEPPER}/01_-_{PEPPER}",
    "0802": f"08_-_{PEPPER}/02_-_With_A_Little_Help_From_My_Friends",
    "0812": f"08_-_{PEPPER}/12_-_{PEPPER}_(Reprise)",
    "10101": "10CD1_-_The_Beatles/CD1_-_01_-_Back_in_the_USSR",
    "10111": "10CD1_-_The_Beatles/CD1_-_11_-_Black_Bird",
    "10201": "10CD2_-_The_Beatles/CD2_-_01_-_Birthday",
    "10208": "10CD2_-_The_Beatles/CD2_-_08_-_Revolution_1",
    "10209": "10CD2_-_The_Beatles/CD2_-_09_-_Honey_Pie",
    "1206": "12_-_Let_It_Be/06_-_Let_It_Be",
}


def label_path(root, identifier):
    return root / "annotations" / "chordlab" / "The Beatles" / f"{SONGS[identifier]}.lab"


def matches(root, names, songs=None):
    for identifier in SONGS:
        write(label_path(root, identifier), "")
    for name in names:
        write(root / "audio" / name, "")
    with journalled() as journal:
        found = find_audio(root / "audio", songs or find_songs(root))
    return {key: path.relative_to(root / "audio").as_posix() for key, path in found.items()}, journal.notes


@pytest.mark.parametrize(
    ("name", "identifier"),
    [
        ("The Beatles/1963 - Please Please Me (2009 Remaster)/02. Misery - Remastered 2009.FLAC", "0102"),
        ("rips/01 Misery.flac", "0102"),
        ("The Beatles - Please Please Me - 07 - Please Please Me.mp3", "0107"),
        ("Love Me Do - The Beatles.mp3", "0108"),
        ("With The Beatles/A7 Please Mr. Postman.wav", "0207"),
        ("With The Beatles/14 Money (That’s What I Want) [Mono].m4a", "0214"),
        ("Beatles For Sale/07 Medley_ Kansas City _ Hey-Hey-Hey-Hey!.mp3", "0407"),
        ("Beatles For Sale/07 - Kansas City - Hey-Hey-Hey-Hey.mp3", "0407"),
        ("Help/14 Dizzy Miss Lizzie.mp3", "0514"),
        ("Sgt Peppers/01 Sgt. Pepper's Lonely Hearts Club.mp3", "0801"),
        ("Sgt Peppers/12 Sgt. Pepper's Lonely Hearts Club.mp3", "0812"),
        ("Sgt Peppers/Sgt. Pepper's Lonely Hearts Club Band - Reprise.mp3", "0812"),
        ("02 With a Little Help from My Friends.ogg", "0802"),
        ("The Beatles (White Album)/Disc 1/01 Back In The U.S.S.R..mp3", "10101"),
        ("The Beatles/The Beatles/1-11 Blackbird.m4a", "10111"),
        ("White Album/18 Birthday.flac", "10201"),
        ("The Beatles [Disc 2]/208-revolution_1.mp3", "10208"),
        ("White Album/CD2/Track 01.wav", "10201"),
        ("Please Please Me/Track02.wav", "0102"),
        ("Track 02.wav", None),
        ("Past Masters/01 Love Me Do.flac", None),
        ("Let It Be... Naked/11 Let It Be.flac", None),
        ("Let It Be/06 Let It Be (Take 10).flac", None),
        ("Revolver/02 Misery.flac", None),
        ("White Album/08 Revolution.mp3", None),
        ("White Album/08 Revolution 9.mp3", None),
        ("White Album/09 Wild Honey Pie.mp3", None),
    ],
)
def test_a_rip_finds_its_song_and_no_other(tmp_path, name, identifier):
    found, notes = matches(tmp_path, [name])
    assert found == ({identifier: name} if identifier else {})
    assert identifier or name in notes[0]


def test_the_album_decides_between_two_files_and_else_neither_is_used(tmp_path):
    names = ["Please Please Me/08 Love Me Do.mp3", "1/01 Love Me Do.flac", "a/Misery.mp3", "b/Misery.mp3"]
    found, notes = matches(tmp_path, names)
    assert found == {"0108": names[0]}
    assert "ambiguous among a/Misery.mp3, b/Misery.mp3" in notes[0]


@pytest.mark.parametrize("layout", ["{album}/{title}.wav", "{words}.flac", "{album}/{number:03} {words}.mp3"])
def test_every_song_is_told_from_every_other(tmp_path, real_data, layout):
    songs = find_songs(real_data("beatles"))
    names = {
        song.id: layout.format(
            album=song.album, title=song.title, number=n, words=song.title.split("_-_")[-1].replace("_", " ")
        )
        for n, song in enumerate(songs)
    }
    assert matches(tmp_path, names.values(), songs) == (names, [])


def progression(seed):
    rng = np.random.default_rng(seed)
    edges = 1 + np.cumsum([0, *rng.choice([1, 1.5, 2], 24)])
    labels = rng.choice(["C", "D:min", "E:7", "F", "G", "A:min", "Bb"], 24)
    return Chords.from_rows([(0, 1, "N"), *zip(edges[:-1], edges[1:], labels, strict=True)])


def mastered(chords, offset, cents=0):
    samples, shift = play(chords, cents=cents), round(offset * 8000)
    samples = np.pad(samples, (shift, 0)) if shift > 0 else samples[-shift:]
    return samples + noise(0, len(samples) / 8000) / 5


@pytest.mark.slow
@pytest.mark.parametrize(
    ("offset", "cents", "level"), [(0, 0, 1), (0.13, 45, 1), (-0.8, -70, 1), (9, 0, 1e-4)]
)
def test_the_offset_is_found_at_any_tuning_and_level(tmp_path, offset, cents, level):
    chords = progression(0)
    path = write_audio(tmp_path / "a.wav", level * mastered(chords, offset, cents), subtype="FLOAT")
    found = estimate_offset(Recording(path), chords)
    assert found.seconds == pytest.approx(offset, abs=0.025)
    assert abs(found.drift) < 0.1


@pytest.mark.parametrize("samples", [np.zeros(8000), noise(0)[:7]])
def test_silence_and_seven_samples_fit_nothing(tmp_path, samples):
    assert estimate_offset(Recording(write_audio(tmp_path / "a.wav", samples)), progression(0)).fit < 0.01


@pytest.mark.slow
def test_a_shift_is_found_in_a_real_recordings_chroma_and_another_song_does_not_fit(real_data):
    dataset = Billboard(real_data("billboard"))
    songs = [dataset.load(item) for item in dataset.items()[:4]]
    for song, other in zip(songs, np.roll(songs, 1), strict=True):
        own = chroma_offset(song.input.treble, song.input.hop, song.reference).seconds
        found = chroma_offset(song.input.treble, song.input.hop, song.reference.shifted(3))
        assert abs(own) < 0.5
        assert found.seconds == pytest.approx(own - 3, abs=0.05)
        assert found.fit > 3 * chroma_offset(song.input.treble, song.input.hop, other.reference).fit


@pytest.fixture
def rips(tmp_path):
    """Misery is 0.8 s late, Money is on time, Birthday is another song, and Let It Be runs slow."""
    for seed, identifier in enumerate(["0102", "0214", "10201", "1206", "0108"]):
        write_segments(label_path(tmp_path / "labels", identifier), progression(seed).rows(), "chord")
    write_audio(tmp_path / "rips/Please Please Me/01 Misery.mp3", mastered(progression(0), 0.8))
    write_audio(tmp_path / "rips/With The Beatles/14 Money.flac", mastered(progression(1), 0))
    write_audio(tmp_path / "rips/White Album/2-01 Birthday.flac", noise(0, 40))
    slow = Chords(progression(3).intervals * 1.03, progression(3).labels)
    write_audio(tmp_path / "rips/Let It Be/06 Let It Be.flac", mastered(slow, 0))
    return "dataset=beatles", "dataset.root=labels", "dataset.audio_root=rips"


def test_labels_that_come_just_before_the_annotated_beats_are_no_offset(bench, rips, tmp_path):
    write_segments(label_path(tmp_path / "labels", "0214"), progression(1).shifted(-0.12).rows(), "chord")
    assert "Money: offset" in bench("data", "check", *rips, "limit=2").out
    beats = tmp_path / "labels/annotations/beat/The Beatles" / f"{SONGS['0214']}.txt"
    write(beats, "; ".join(str(beat / 2) for beat in range(90)))
    assert "Money" not in bench("data", "check", *rips, "limit=2").out


def test_data_check_warns_of_offsets_other_songs_and_other_speeds(bench, rips):
    check = bench("data", "check", *rips, "--json")
    warnings = "\n".join(check.record["warnings"])
    assert check.status == 0
    assert "4 of 5 labelled songs have audio. Left out: 0108" in warnings
    assert float(re.search(r"Misery: offset of (\S+) s.*dataset.align=true", warnings)[1]) == pytest.approx(
        0.8, abs=0.025
    )
    assert "Birthday: its chords cannot be found" in warnings
    assert "Let_It_Be: the audio drifts" in warnings
    assert "Money" not in warnings


@pytest.mark.slow
def test_aligning_restores_the_score_and_a_damaged_rip_fails_alone(bench, rips, tmp_path):
    write(tmp_path / "rips/White Album/2-01 Birthday.flac", "junk")
    plain, aligned = (
        bench("run", "method=chord_template", *rips, f"dataset.align={on}", *QUICK) for on in (False, True)
    )
    (late, on_time), (moved, unmoved) = (
        [i["metrics"]["root"] for i in run.record["items"][:2]] for run in (plain, aligned)
    )
    assert late < 0.7 < 0.9 < moved
    assert on_time == unmoved
    assert "dataset.align=true" in plain.err
    assert list(errors(aligned)) == ["10201"]
