"""The site in a real browser, opened from disk with the network off."""

from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from playwright.sync_api import sync_playwright

from bench.cli.main import main
from tests.made_up_results import BASE, HOSTILE, noisy, save
from tests.programs import find

pytestmark = pytest.mark.programs("chromium")


@pytest.fixture
def browser():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find("chromium"))
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("BENCH_HOME", str(folder))
        ids = [*HOSTILE, *(f"song{i}" for i in range(len(BASE) - len(HOSTILE)))]
        save("oracle", noisy(0.3, 1), ids=ids, about={"role": "oracle"})
        for number, name in enumerate(HOSTILE):
            save(name, noisy(0.02 * number, number), ids=ids, notes=HOSTILE, data={"labelled_by": HOSTILE[0]})
        for n in range(1, 8):
            save(f"rival{n}", noisy(-0.04 * n, n), ids=ids)
        for n in (1, 2):
            save("rival1", noisy(0.01, n), ids=ids, params={"n": n, "text": HOSTILE[0]})
        for name in ("a_long_name_of_a_dataset", "another_that_is_as_long", "and_a_third"):
            save("rival1", dataset=name, data={"audio": "rendered", "labels": "rule-derived"})
        assert main(["leaderboard"]) == 0
    return (folder / "site/index.html").as_uri()


@pytest.fixture
def page(browser, site):
    context = browser.new_context(offline=True)
    page, trouble = context.new_page(), []
    page.on("dialog", lambda dialog: (trouble.append("a script ran"), dialog.dismiss()))
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("requestfailed", lambda request: trouble.append(request.url))
    page.goto(site)
    yield page
    context.close()
    assert trouble == []


def column(page, number):
    return page.locator("table.sortable").first.locator(f"tbody td:nth-child({number})").all_inner_texts()


@pytest.mark.slow
def test_sorting_is_numeric_reversible_and_keeps_the_unranked_last(page):
    page.get_by_role("link", name="every table").click()
    ranks = [str(rank) for rank in range(1, 12)]
    assert column(page, 1) == ["-", *ranks]
    heading = page.get_by_role("button", name="rank").first
    heading.click()
    assert column(page, 1) == [*ranks, "-"]
    heading.press("Enter")
    assert column(page, 1) == [*reversed(ranks), "-"]
    page.get_by_role("button", name="accuracy").first.click()
    assert column(page, 3) == sorted(column(page, 3), key=float, reverse=True)
    assert page.locator("th[aria-sort]").all_text_contents() == ["accuracy"]
    page.get_by_role("button", name="method").first.click()
    assert [text.split()[0] for text in column(page, 2)[-8:]] == [
        "oracle",
        *(f"rival{n}" for n in range(1, 8)),
    ]


@pytest.mark.slow
def test_the_front_page_leads_to_each_table_and_names_stay_text(page):
    assert set(HOSTILE) <= set(page.locator(".summary .name").all_inner_texts())
    assert page.locator("table").count() == 1
    page.locator(".summary thead a").first.click()
    assert page.locator("section:target h3").inner_text().startswith("songs")


@pytest.mark.slow
def test_links_and_pictures_lead_somewhere_and_names_stay_text(page):
    page.get_by_role("link", name="every table").click()
    page.wait_for_url("**/tasks/*")
    assert page.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [True, True]
    for link in map(urlparse, page.evaluate("[...document.links].map(link => link.href)")):
        assert link.scheme == "file"
        assert Path(url2pathname(link.path)).is_file()
        assert not link.fragment or page.locator(f"[id='{link.fragment}']").count() == 1
    assert set(HOSTILE) <= set(page.locator(".method a").all_inner_texts())
    page.get_by_role("link", name=HOSTILE[0], exact=True).click()
    page.wait_for_url("**/runs/*")
    assert page.locator("h1").inner_text().startswith(HOSTILE[0])
    assert page.locator("li").all_inner_texts() == HOSTILE
    assert set(HOSTILE) <= set(column(page, 1))
    worst_first = column(page, 2)
    page.get_by_role("button", name="accuracy").click()
    assert column(page, 2) == worst_first[::-1]
    page.locator("a.back").click()
    page.wait_for_url("**/tasks/chords.html#*")
    assert page.locator("section:target h3").inner_text().startswith("songs")


@pytest.mark.slow
@pytest.mark.parametrize("width", [360, 1440])
def test_only_tables_scroll_sideways(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    for link in ("h2 a", ".method a"):
        page.goto(page.evaluate(f"document.querySelector('{link}').href"))
        assert page.evaluate("document.documentElement.scrollWidth") <= width
