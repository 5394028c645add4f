import platform
import subprocess
import sys
from pathlib import Path

import pytest

from bench import Recording
from bench.config.entry import Entry
from bench.environments.requirements import Requirements
from bench.regression.suite import read_cases
from bench.spec.about import About
from tests.tiny_peer import has_ended, method, wait_until, write_method, write_package


def built(home):
    return sorted(str(path) for path in home.glob("environments/*/*"))


def start_install(lab):
    command = [Path(sys.executable).with_name("bench"), "install", "method=tiny"]
    return subprocess.Popen(command, cwd=lab, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def start_held_install(lab):
    """It stays in the package's build until the file `hold` is removed."""
    (lab / "hold").touch()
    process = start_install(lab)
    wait_until(lambda: (lab / "building").exists() and (lab / "building").read_text())
    return process


def release(lab):
    (lab / "hold").unlink()
    wait_until(lambda: has_ended(int((lab / "building").read_text())))


def test_nothing_installs_until_asked_and_then_only_once(bench, run, install, lab, home):
    def listed():
        return {m["name"]: m["reason"] for m in bench("list", "--json").record["methods"]}

    (lab / "suite.yaml").write_text("runs: [method=tiny dataset=demo, method=crema dataset=demo]")
    reasons = listed()
    for name in ("tiny", "crema", "lv_chordia", "beatnet"):
        assert f"bench install method={name}" in reasons[name]
    refused = run()
    assert (refused.status, "bench install method=tiny" in refused.err) == (2, True)
    assert "tiny.yaml, where bench install" in run("method.requirements=[other]").err
    assert all("bench install" in case.skipped for case in read_cases(lab / "suite.yaml"))
    assert not (home / "environments").exists()

    first, second = install().record, install().record
    assert first["versions"] == {"python": platform.python_version(), "my-package": "1.0"}
    assert (first["status"], second) == ("installed", first | {"status": "already installed"})
    assert built(home) == [first["path"]]
    assert listed()["tiny"] is None
    assert read_cases(lab / "suite.yaml")[0].spec
    assert install("chord_majority").record["status"] == "not needed"


@pytest.mark.slow
def test_an_edited_package_asks_for_a_new_install_and_is_predicted_again(run, install, lab, home):
    install()
    before = method().depends_on()
    module = lab / "my_package/my_package.py"
    module.write_text(module.read_text().replace('CHORD = "C"', 'CHORD = "G"'))
    assert "requirements have changed" in run().err
    assert [install().record["path"]] == built(home)
    assert method().depends_on() != before
    assert method().predict(Recording(lab / "songs/song0.wav")).labels == ("G",)


@pytest.mark.slow
def test_a_failed_install_leaves_nothing_and_keeps_the_working_one(install, lab, home):
    write_package(lab / "needy", needs="a-package-that-is-nowhere")
    write_method(lab, requirements=["./my_package", "./needy --no-deps"])
    working = install().record
    assert working["versions"].keys() == {"python", "my-package", "needy"}
    write_method(lab, requirements=["./needy"])
    failed = install()
    assert (failed.status, "uv could not install" in failed.err, built(home)) == (2, True, [working["path"]])
    write_method(lab, requirements=["./my_package", "./needy --no-deps"])
    assert method().predict(Recording(lab / "songs/song0.wav")).labels == ("C",)


@pytest.mark.slow
def test_an_interrupted_install_leaves_nothing(lab, home):
    with start_held_install(lab) as process:
        assert built(home)
        process.terminate()
        process.wait()
        release(lab)
        process.communicate()
    assert (process.returncode, built(home)) == (130, [])


@pytest.mark.slow
def test_of_two_installs_at_once_one_waits(lab, home):
    with start_held_install(lab) as first, start_install(lab) as second:
        said = second.stderr.readline()
        release(lab)
        assert "Waiting" in said
        assert "tiny is installed" in first.communicate()[0]
        assert "tiny is already installed" in second.communicate()[0]
    assert len(built(home)) == 1


def test_what_a_kill_has_left_or_a_lost_python_is_not_taken_for_an_install(run, install, home):
    unfinished = home / "environments/tiny/killed/bin"
    unfinished.mkdir(parents=True)
    (unfinished / "python").symlink_to(sys.executable)
    assert "it is not installed" in run().err
    path = install().record["path"]
    assert built(home) == [path]
    Path(path, "bin/python").unlink()
    assert "is gone. Run: bench install" in run().err


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"requirements": None}, "must set requirements to a list"),
        ({"requirements": "numpy"}, "must set requirements to a list"),
        ({"requirements": ["--no-deps"]}, "cannot be read"),
        ({"requirements": ["./absent"]}, "absent, which does not exist"),
        ({"python": "./no/python"}, "uv could not install"),
        ({"python": 3.10}, 'python: "3.10"'),
    ],
)
def test_bad_requirements_are_named(install, lab, home, keys, cause):
    write_method(lab, **keys)
    done = install()
    assert (done.status, cause in done.err, [*home.glob("environments/[!.]*")]) == (2, True, []), done.err


@pytest.mark.parametrize(
    ("line", "local"),
    [
        ("numpy>=1.2,<2; python_version < '3.12'", None),
        ("name @ git+https://example.org/a/b.git@v1", None),
        ("--extra-index-url https://example.org/simple", None),
        ("./my package[extra] --no-deps", "my package"),
        ("name[extra] @ ./vendor/name ; os_name == 'posix'", "vendor/name"),
        ("x-1-py3-none-any.whl", "x-1-py3-none-any.whl"),
        ("-r requirements.txt", "requirements.txt"),
        ("--find-links=wheels", "wheels"),
    ],
)
def test_local_paths_are_told_from_names(lab, line, local):
    entry = Entry("method", "m", lab / "conf/method/m.yaml", About(), config={"requirements": [line]})
    assert Requirements.of(entry).local_paths() == ([lab / local] if local else [])


def test_another_class_keeps_its_own_field_called_requirements(lab):
    entry = Entry("method", "m", lab / "conf/m.yaml", About(), "lab.M", {"requirements": 3})
    assert (entry.fields({}), entry.why_not_installed()) == ({"requirements": 3}, None)
