import shutil

import numpy as np
import pytest
import soundfile
from playwright.sync_api import sync_playwright

import bench as api
from tests.programs import find
from tests.sample_files import QUICK, write

SCRIPT = "</script><script>alert(1)</script>"
# Counts the tones and clicks that the page starts.
SPY = """window.tones = [];
const start = OscillatorNode.prototype.start;
OscillatorNode.prototype.start = function (when) {
  tones.push(this.frequency.value);
  start.call(this, when);
};"""


@pytest.fixture
def songs(bench, tmp_path, monkeypatch):
    """Two scored runs with 8 s of audio an item: `one` errs from 2 to 3 s and from 6 s in `bad`."""
    monkeypatch.setattr("bench.running.saving._PLOTTED_ITEMS", 0)
    for name, suffix in (("a #1 good", "wav"), ("bad", "au")):
        write(tmp_path / f"ref/{name}.lab", "0 2 A; 2 8 G")
        write(tmp_path / f"one/{name}.lab", "0 3 A; 3 6 G; 6 8 D" if name == "bad" else "0 2 A; 2 8 G")
        soundfile.write(tmp_path / f"ref/{name}.{suffix}", np.sin(np.arange(64000) / 5) / 9, 8000)
    write(tmp_path / "two/bad.lab", "0 8 A")
    scoring = ("score", "task=chords", "reference=ref", "--json")
    return [bench(*scoring, f"estimate={name}").record["run_id"] for name in ("one", "two")]


@pytest.fixture
def visit():
    trouble = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find("chromium"))
        page = browser.new_context(offline=True).new_page()
        page.add_init_script(SPY)
        page.on("dialog", lambda dialog: (trouble.append("a script ran"), dialog.dismiss()))
        page.on("pageerror", lambda error: trouble.append(error))
        page.on(
            "request",
            lambda request: request.url.startswith(("file:", "data:")) or trouble.append(request.url),
        )

        def go(path):
            page.goto(path.as_uri())
            page.wait_for_selector("#player canvas")
            return page

        yield go
        browser.close()
    assert trouble == []


def wait_for_time(page, text):
    page.wait_for_function("text => document.getElementById('time').textContent.startsWith(text)", arg=text)


@pytest.mark.slow
@pytest.mark.programs("chromium")
def test_the_page_plays_seeks_jumps_zooms_and_sounds_the_chords(songs, visit, tmp_path):
    api.inspect(songs[0], audio="ref", out="page")
    shutil.move(tmp_path / "page", tmp_path / "moved #1")
    page = visit(tmp_path / "moved #1/index.html")
    assert page.locator(".item .id").all_inner_texts() == ["bad", "a #1 good"]
    assert "holds the dataset's audio" in page.locator(".notice").inner_text()
    canvas = page.locator("canvas")
    width = canvas.bounding_box()["width"]
    canvas.click(position={"x": width * 0.14, "y": 30})
    wait_for_time(page, "0:01.1")
    for key, time in (("n", "0:02.00"), ("n", "0:06.00"), ("p", "0:02.00")):
        page.keyboard.press(key)
        wait_for_time(page, time)
    assert page.locator("#names output").all_inner_texts() == ["G", "A"]
    page.keyboard.press("+")
    assert page.evaluate("view.seconds") == 4
    before = page.locator("#cursor").bounding_box()["x"]
    page.keyboard.press("1")
    page.keyboard.press("Space")
    page.wait_for_function("audio.currentTime > 2.3")
    page.keyboard.press("Space")
    assert page.locator("#cursor").bounding_box()["x"] > before + 10
    assert 440 in page.evaluate("tones")
    page.keyboard.press("j")
    page.wait_for_function("document.querySelectorAll('.item')[1].contains(player) && audio.duration === 8")


@pytest.mark.slow
@pytest.mark.programs("chromium")
def test_a_plug_in_task_with_no_audio_shows_its_labels_as_text(bench, lab, visit):
    bench(
        "run", "method=cut", "dataset=numbers", f"dataset.text={SCRIPT}", f"name={SCRIPT}", "limit=8", *QUICK
    )
    page = visit(api.inspect(SCRIPT))
    page.wait_for_function("document.querySelector('#names output').textContent")
    assert page.locator("#names output").all_text_contents() == [SCRIPT, "low"]
    assert (
        SCRIPT in page.locator(".matrix th").all_inner_texts()
        and SCRIPT in page.locator("#runs").inner_text()
    )
    assert page.locator(".by-tag td").all_inner_texts() == ["e", "4", "0.2500", "o", "4", "0.5000"]
    page.keyboard.press("Space")
    wait_for_time(page, "0:01.00")
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_failed_and_changed_items_are_named_and_the_rest_is_shown(bench, songs, tmp_path):
    write(tmp_path / "ref/bad.lab", "0 8 F")
    output = bench("inspect", *songs, "out=both.html", "--json")
    assert output.status == 1 and "has changed since the run" in output.record["unavailable"]["bad"]
    assert "no estimate" in (tmp_path / "both_files/1.js").read_text() and not output.record["holds_audio"]


def test_it_overwrites_only_its_own_pages_and_stays_out_of_the_leaderboard(bench, songs, tmp_path, home):
    write(tmp_path / "mine/index.html", "mine")
    assert bench("inspect", songs[0], "out=mine").status == 2
    assert (tmp_path / "mine/index.html").read_text().strip() == "mine"
    assert [bench("inspect", songs[0], "audio=ref").status for _ in range(2)] == [0, 0]
    assert bench("leaderboard").status == 0
    assert "within a leaderboard" in bench("inspect", songs[0], f"out={home}/site/errors").err
    assert not [*(home / "site").rglob("*.wav"), *(home / "results").rglob("*.wav")]
    api.rm(songs[0])
    assert not any((home / "inspections").iterdir()) and (tmp_path / "ref/a #1 good.wav").exists()
