"""MLflow stores that are someone else's, of another version, moved, or in another state than we left them."""

import contextlib
import shutil
import socket
import sqlite3

import pytest

from bench.results import mlflow_client, mlflow_schema, mlflow_store
from bench.running import mlflow_logger
from tests.made_up_results import save, store

pytestmark = pytest.mark.slow  # Its fixtures take seconds.


def sql(database, statement):
    with contextlib.closing(sqlite3.connect(database)) as connection, connection:
        return connection.execute(statement).fetchall()


@pytest.fixture(scope="module")
def new_store(tmp_path_factory):
    database = tmp_path_factory.mktemp("store") / "empty.db"
    mlflow_client.open_client(f"sqlite:///{database}")
    return database


@pytest.fixture(scope="module")
def old_store(tmp_path_factory):
    """With the schema of MLflow 3.0, made by MLflow's own migrations."""
    import sqlalchemy
    from alembic import command
    from mlflow.store.db.utils import _get_alembic_config
    from mlflow.store.tracking.dbmodels.initial_models import Base

    uri = f"sqlite:///{(database := tmp_path_factory.mktemp('store') / 'old.db')}"
    Base.metadata.create_all(sqlalchemy.create_engine(uri))
    command.upgrade(_get_alembic_config(uri), "cbc13b556ace")
    return database


@pytest.fixture
def logged(home, new_store):
    """A home with one run in its store. Gives MLflow's id for it."""
    folder = home / "results" / save("a").run_id
    shutil.copy(new_store, home / "mlflow.db")
    return mlflow_store.log_folder(folder)


def leaderboard(bench, source):
    return bench("leaderboard", source, "export=board", "--json")


def test_an_older_store_is_read_and_never_written(bench, tmp_path, old_store, monkeypatch, home):
    folder = home / "results" / save("a").run_id
    team = tmp_path / "team" / "team.db"
    team.parent.mkdir()
    shutil.copy(old_store, team)
    sql(team, "INSERT INTO experiments (experiment_id, name, lifecycle_stage) VALUES (1, 'x', 'active')")
    columns = "run_uuid, experiment_id, status, lifecycle_stage, artifact_uri"
    sql(team, f"INSERT INTO runs ({columns}) VALUES ('r', 1, 'FINISHED', 'active', '{folder.as_uri()}')")
    sql(team, "INSERT INTO tags VALUES ('bench.run_id', 'a', 'r')")
    before = team.read_bytes()
    assert leaderboard(bench, f"mlflow=sqlite:///{team}").record["n_runs"] == 1
    assert list(team.parent.iterdir()) == [team]
    monkeypatch.setenv("MLFLOW_TRACKING_URI", f"sqlite:///{team}")
    assert "older schema" in bench("log").err
    assert team.read_bytes() == before


def test_our_own_store_is_migrated_after_a_backup(bench, home, old_store):
    save("a")
    shutil.copy(old_store, home / "mlflow.db")
    assert bench("log").status == 0
    (backup,) = home.glob("mlflow.db.backup-*")
    assert sql(backup, "SELECT * FROM alembic_version") == [("cbc13b556ace",)]
    assert leaderboard(bench, "--mlflow").record["n_runs"] == 1


def test_another_programs_database_is_left_alone(bench, tmp_path, monkeypatch):
    save("a")
    sql(other := tmp_path / "shop.db", "CREATE TABLE runs (x)")
    before = other.read_bytes()
    monkeypatch.setenv("MLFLOW_TRACKING_URI", f"sqlite:///{other}")
    for output in (leaderboard(bench, "--mlflow"), bench("log")):
        assert "not an MLflow store" in output.err
    assert other.read_bytes() == before


def test_a_newer_schema_is_called_newer(bench, home, logged):
    sql(home / "mlflow.db", "UPDATE alembic_version SET version_num = 'ffffffffffff'")
    read, written = leaderboard(bench, "--mlflow"), bench("log")
    assert (read.record["n_runs"], written.status) == (1, 1)
    assert "newer schema" in read.err and "newer schema" in written.err


def test_a_moved_home_is_read_and_added_to(bench, home, logged, tmp_path, monkeypatch):
    monkeypatch.setenv("BENCH_HOME", str(moved := home.rename(tmp_path / "moved")))
    assert leaderboard(bench, "--mlflow").record["n_runs"] == 1
    save("b")
    assert bench("log").status == 0
    assert not home.exists()
    assert all(
        uri.startswith(moved.as_uri()) for (uri,) in sql(moved / "mlflow.db", "SELECT artifact_uri FROM runs")
    )


def test_deleted_runs_stay_deleted_and_a_deleted_experiment_names_the_remedy(
    bench, home, logged, monkeypatch
):
    client = mlflow_client.open_client()
    client.delete_run(logged)
    assert (bench("log").status, sql(home / "mlflow.db", "SELECT lifecycle_stage FROM runs")) == (
        0,
        [("deleted",)],
    )
    client.delete_experiment(number := client.get_run(logged).info.experiment_id)
    assert f"mlflow experiments restore -x {number}" in bench("log").err
    monkeypatch.setenv("MLFLOW_EXPERIMENT_ID", "99")
    assert "MLFLOW_EXPERIMENT_ID" in bench("log").err
    chosen = client.create_experiment("other", (home / "files").as_uri())
    monkeypatch.setenv("MLFLOW_EXPERIMENT_ID", chosen)
    assert client.get_run(bench("log", "--json").record["mlflow_run_id"]).info.experiment_id == chosen


def test_any_key_is_logged_and_no_run_is_left_running(bench, home, logged, monkeypatch):
    run = save("b")
    keys = ("C#:maj", "Cb:maj", "../x", "a//b", "k" * 300, "k" * 301)
    run.config["method"] = {"name": "b", "costs": dict.fromkeys(keys, 1)}
    run.metrics["F(M)"] = 0.5
    store(run)
    with monkeypatch.context() as patch:
        patch.setattr(mlflow_store, "_valid_key", str)
        assert bench("log").status == 1
    assert sorted(sql(home / "mlflow.db", "SELECT status FROM runs")) == [("FAILED",), ("FINISHED",)]
    assert bench("log").status == 0
    assert sql(home / "mlflow.db", "SELECT status FROM runs") == [("FINISHED",)] * 2
    assert sql(home / "mlflow.db", "SELECT count(*) FROM params WHERE key LIKE '%costs%'") == [(len(keys),)]


def test_a_store_of_files_names_its_remedy_and_is_read_as_it_is(bench, tmp_path, monkeypatch):
    save("a")
    monkeypatch.setenv("MLFLOW_TRACKING_URI", "./mlruns")
    assert (output := bench("log")).status == 0 or "Unset MLFLOW_TRACKING_URI" in output.err
    monkeypatch.setenv("MLFLOW_ALLOW_FILE_STORE", "true")
    assert bench("log").status == 0
    before = sorted(tmp_path.glob("mlruns/**/*"))
    assert leaderboard(bench, "--mlflow").record["n_runs"] == 1
    assert sorted(tmp_path.glob("mlruns/**/*")) == before


def test_a_server_that_never_answers_is_waited_for_once(bench, home, monkeypatch):
    folders = [home / "results" / save(name).run_id for name in "abc"]
    monkeypatch.setattr(mlflow_logger, "_refusals", [])
    with socket.create_server(("127.0.0.1", 0)) as server:
        settings = {
            "TRACKING_URI": f"http://127.0.0.1:{server.getsockname()[1]}",
            "HTTP_REQUEST_TIMEOUT": "1",
        }
        for key, value in (settings | {"HTTP_REQUEST_MAX_RETRIES": "0"}).items():
            monkeypatch.setenv(f"MLFLOW_{key}", value)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        for folder in folders:
            with pytest.raises(mlflow_schema.StoreError, match="does not answer"):
                mlflow_logger._log_until_refused(folder)
        assert "no later run was tried" in bench("log").err
        server.setblocking(False)
        connections = 0
        with contextlib.suppress(BlockingIOError):
            while server.accept()[0].close() is None:
                connections += 1
    assert connections == 2


def test_the_ui_is_started_on_the_default_store(bench, home, logged, monkeypatch):
    started = []
    monkeypatch.setattr("bench.cli.ui._exec_server", lambda command: started.extend(command) or 0)
    monkeypatch.setattr("bench.cli.ui._has_full_mlflow", lambda: False)
    assert 'pip install "mir-bench[ui]"' in bench("ui").err
    monkeypatch.setattr("bench.cli.ui._has_full_mlflow", lambda: True)
    assert bench("ui", "port=5123", "--json").record["url"] == "http://127.0.0.1:5123"
    assert started[started.index("--backend-store-uri") + 1] == f"sqlite:///{home}/mlflow.db"
