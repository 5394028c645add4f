import pytest

from bench.leaderboard import markdown, order, standings
from tests.made_up_results import save

RENDERED = {"audio": "rendered"}


@pytest.fixture
def lead_with(monkeypatch):
    return lambda *entries: monkeypatch.setattr(order, "leading_tables", lambda: {"chords": entries})


def headings(runs):
    page = markdown.page(standings.boards(runs), {})
    return [line.lstrip("# ") for line in page.splitlines() if line.startswith("###")]


def test_recordings_come_before_fuller_renders_each_under_its_name(lead_with):
    lead_with()
    runs = [save(name, dataset="band", data=RENDERED) for name in "ab"]
    runs += [save("a", dataset="demo", data=RENDERED), save("a", dataset="live", protocol={"limit": 30})]
    assert headings(runs) == ["Recordings", "live, limit=30", "Renders", "band", "demo"]


def test_leading_tables_match_their_whole_protocol_and_fill_the_summary(lead_with):
    lead_with("joins protocol=decoys", "absent", "medley", "mix")
    runs = [
        save("a", dataset="joins", protocol={"dataset.protocol": "plain"}),
        save("a", dataset="joins", protocol={"dataset.protocol": "decoys", "limit": None}),
        save("a", dataset="joins", protocol={"dataset.protocol": "decoys", "limit": 30}),
        save("a", dataset="medley", data=RENDERED),
        save("a", dataset="mix"),
    ]
    assert headings(runs) == [
        "joins, protocol=decoys",
        "medley",
        "mix",
        "joins, protocol=plain",
        "joins, protocol=decoys limit=30",
    ]
    summary = markdown.at_a_glance(standings.boards(runs))
    assert [row[1].partition(",")[0] for row in summary.rows] == ["joins", "medley", "mix"]
