import subprocess

import numpy as np
import pytest
import soundfile

from bench.errors import InputError
from bench.journal import journalled
from bench.media import audio
from bench.media.audio import Recording, checked_duration
from tests.sample_files import noise, write, write_audio


def click(rate, channels=1):
    samples = np.tile(noise(0, 4, rate)[:, None] / 30, channels)
    samples[rate : rate + rate // 4000] = 0.9
    return samples


def click_time(path):
    return np.abs(Recording(path).load(16000)).argmax() / 16000


@pytest.mark.parametrize(
    ("name", "rate", "channels", "options"),
    [
        ("a.wav", 8000, 1, {"subtype": "PCM_U8"}),
        ("a.WAV", 96000, 6, {"subtype": "PCM_24"}),
        ("a.wav", 22050, 2, {"subtype": "DOUBLE"}),
        ("a.Flac", 44100, 2, {}),
        ("a.au", 22050, 1, {}),
        ("a.aiff", 48000, 2, {}),
        ("a.ogg", 44100, 2, {}),
        ("a.opus", 48000, 1, {"format": "OGG", "subtype": "OPUS"}),
        ("a.MP3", 44100, 2, {}),
        ("misnamed.wav", 22050, 1, {"format": "MP3"}),
        ("Música 曲.wav", 11025, 1, {}),
    ],
)
def test_every_format_gives_the_same_times(tmp_path, name, rate, channels, options):
    recording = Recording(write_audio(tmp_path / name, click(rate, channels), rate, **options))
    assert (recording.rate, recording.channels, recording.duration) == (rate, channels, 4)
    assert recording.load(16000, mono=False).shape == (channels, 64000)
    assert click_time(recording.path) == pytest.approx(1, abs=0.001)


@pytest.mark.parametrize("rate", [44100, 22050])
def test_a_variable_rate_mp3_without_its_header_is_whole_and_on_time(tmp_path, rate):
    content = write_audio(tmp_path / "a.mp3", click(rate), rate, bitrate_mode="VARIABLE").read_bytes()
    path = write(tmp_path / "bare.mp3", content[content.index(content[:2], 100) :])
    assert b"Xing" not in path.read_bytes()
    with journalled() as journal:
        assert click_time(path) == pytest.approx(1, abs=0.001)
    assert checked_duration(Recording(path)) == pytest.approx(4, abs=0.06)
    assert "encoder delay" in journal.notes[0]


def test_an_mp3_has_no_glitch_between_blocks(tmp_path):
    tone = 0.5 * np.sin(np.arange(44100 * 13) / 16)
    blocks = list(Recording(write_audio(tmp_path / "a.mp3", tone, 44100)).blocks(44100))
    assert len(blocks) > 1
    assert np.abs(np.concatenate(blocks) - tone)[5000:-5000].max() < 0.02


def test_a_flac_with_a_rippers_tags_or_no_stated_length(tmp_path):
    content = write_audio(tmp_path / "a.flac", click(8000)).read_bytes()
    tagged = b"ID3\x03\0\0\0\0\0\x10" + bytes(16) + content + b"TAG" + bytes(125)
    streamed = content[:22] + bytes(4) + content[26:]
    for variant in (tagged, streamed):
        recording = Recording(write(tmp_path / "b.flac", variant))
        assert (recording.duration, len(recording.load(8000))) == (4, 32000)


@pytest.mark.parametrize("suffix", ["wav", "flac", "au", "aiff", "ogg", "mp3", "w64", "rf64"])
def test_half_a_file_junk_and_nothing_are_refused_by_name(tmp_path, suffix):
    content = write_audio(tmp_path / f"whole.{suffix}", noise(0, 10, 16000), 16000).read_bytes()
    for damaged in (content[: len(content) // 2], np.random.default_rng(0).bytes(20000), b""):
        with pytest.raises(InputError, match=f"damaged.{suffix}"):
            checked_duration(Recording(write(tmp_path / f"damaged.{suffix}", damaged)))


def test_past_the_limits_comes_a_refusal_from_the_header_alone(tmp_path):
    long = write_audio(tmp_path / "long.wav", np.zeros(audio.MAX_AUDIO_SECONDS * 10 + 1), 10)
    with pytest.raises(InputError, match="longer than the limit of 6 hours"):
        _ = Recording(long).duration
    with (tmp_path / "large.wav").open("wb") as stream:
        stream.truncate(audio.MAX_AUDIO_BYTES + 1)
    with pytest.raises(InputError, match="larger than the limit of 16 GiB"):
        _ = Recording(tmp_path / "large.wav").duration


@pytest.mark.slow
@pytest.mark.programs("ffmpeg")
def test_m4a_through_ffmpeg(tmp_path):
    source = write_audio(tmp_path / "a.wav", click(44100), 44100)
    path = tmp_path / "-a: b.M4A"
    subprocess.run(["ffmpeg", "-v", "error", "-i", source, "-movflags", "faststart", path], check=True)
    assert click_time(path) == pytest.approx(1, abs=0.001)
    half = write(tmp_path / "half.m4a", path.read_bytes()[: path.stat().st_size // 2])
    with pytest.raises(InputError, match=r"half\.m4a is cut short"):
        Recording(half).load(8000)


def test_m4a_without_ffmpeg_says_so(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(InputError, match="needs ffmpeg"):
        Recording(write(tmp_path / "a.m4a", b"not read")).load(8000)


def test_channels_are_averaged(tmp_path):
    stereo = np.stack([noise(0), noise(1)], axis=1)
    path = write_audio(tmp_path / "a.wav", stereo)
    assert np.allclose(Recording(str(path)).load(8000), soundfile.read(path)[0].mean(axis=1), atol=1e-6)


def zeroed(path, size=4096):
    content = path.read_bytes()
    middle = len(content) // 2
    path.write_bytes(content[:middle] + bytes(size) + content[middle + size :])
    return path


@pytest.mark.slow
@pytest.mark.parametrize("suffix", [".mp3", ".ogg", ".opus", ".flac"])
@pytest.mark.parametrize("size", [1500, 4096])
def test_a_hole_in_a_compressed_file_fails_by_name(tmp_path, suffix, size):
    options = {"format": "OGG", "subtype": "OPUS"} if suffix == ".opus" else {}
    soundfile.write(path := tmp_path / f"song{suffix}", noise(0, 6, 48000), 48000, **options)
    with pytest.raises(InputError, match=rf"song\{suffix} is (.*damaged|not readable)"):
        Recording(zeroed(path, size)).load(8000)


@pytest.mark.slow
@pytest.mark.programs("ffmpeg")
@pytest.mark.parametrize("fault", ["a hole", "half a video", "no sound"])
def test_what_ffmpeg_would_pass_over_fails_by_name(tmp_path, fault):
    video = ["-f", "lavfi", "-i", "color=s=16x16:r=2:d=6"] * (fault != "a hole")
    sound = ["-f", "lavfi", "-i", "anoisesrc=d=6:r=16000:seed=1"] * (fault != "no sound")
    path = tmp_path / "song.mp4"
    subprocess.run(["ffmpeg", "-v", "error", *video, *sound, "-movflags", "faststart", path], check=True)
    if fault == "a hole":
        zeroed(path)
    elif fault == "half a video":
        path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    cause = "has no sound track" if fault == "no sound" else "is cut short or damaged"
    with pytest.raises(InputError, match=rf"song\.mp4 {cause}"):
        Recording(path).load(8000)


@pytest.mark.parametrize("mono", [True, False])
def test_channels_in_opposite_phase_are_heard_in_phase(tmp_path, mono):
    left, loaded = noise(0, 1, 8000) / 4, []
    for sign in (1, -1):
        soundfile.write(tmp_path / f"{sign}.wav", np.column_stack([left, sign * left]), 8000, "FLOAT")
        with journalled() as journal:
            loaded.append(Recording(tmp_path / f"{sign}.wav").load(8000, mono=mono))
        assert ["opposite phase" in text for text in journal.notes] == [True] * (sign < 0)
    np.testing.assert_array_equal(*loaded)


def test_windows_is_given_the_name_as_text(monkeypatch, tmp_path):
    assert audio.native_name(tmp_path / "é.wav") == bytes(tmp_path / "é.wav")
    monkeypatch.setattr(audio, "sys", type("System", (), {"platform": "win32"}))
    soundfile.write(tmp_path / "é.wav", np.zeros(80), 8000)
    assert (audio.native_name(tmp_path / "é.wav"), Recording(tmp_path / "é.wav").rate) == (
        str(tmp_path / "é.wav"),
        8000,
    )


@pytest.mark.parametrize("suffix", [".mp3", ".ogg", ".flac"])
def test_damage_anywhere_is_refused_or_leaves_the_times_right(tmp_path, suffix):
    rng, path = np.random.default_rng(0), tmp_path / f"a{suffix}"
    soundfile.write(path, click(22050)[::-1], 22050)  # The click comes late, after most of the damage.
    whole, time = path.read_bytes(), click_time(path)
    for start, size in rng.integers([len(whole) // 4, 1], [len(whole) // 2, 2000], (8, 2)).tolist():
        path.write_bytes(whole[:start] + bytes(size) + whole[start + size :])
        try:
            assert click_time(path) == pytest.approx(time, abs=0.002)
        except InputError as error:
            assert path.name in str(error)


def test_a_song_that_is_kept_in_memory_keeps_its_notes_and_follows_its_file(tmp_path):
    path, tone = tmp_path / "song.ogg", np.sin(np.arange(16000) / 5) / 2
    soundfile.write(path, np.column_stack([tone, -tone]), 8000)
    first = Recording(path).load(8000)
    next(Recording(path).blocks(8000))[:] = 0
    with journalled() as journal:
        np.testing.assert_array_equal(Recording(path).load(8000), first)
    assert "opposite phase" in journal.notes[0]
    soundfile.write(path, tone / 4, 8000)
    assert Recording(path).load(8000).std() == pytest.approx(first.std() / 4, rel=0.05)
