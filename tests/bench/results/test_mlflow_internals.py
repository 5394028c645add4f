"""What we rely on in MLflow beyond its public API, held against the installed version."""

import http.server
import json
import shutil
import subprocess
import sys
import threading
from pathlib import Path
from urllib.parse import parse_qs, urlparse

import pytest

from bench.results import mlflow_client, mlflow_internals, mlflow_reading, mlflow_schema
from tests.made_up_results import save, store


@pytest.fixture(scope="module")
def empty_store(tmp_path_factory):
    database = tmp_path_factory.mktemp("store") / "empty.db"
    mlflow_client.open_client(f"sqlite:///{database}")
    return database


@pytest.fixture
def database(empty_store, tmp_path):
    return Path(shutil.copy(empty_store, tmp_path / "mlflow.db"))


@pytest.fixture
def client(database):
    return mlflow_client.open_client(f"sqlite:///{database}")


@pytest.mark.slow
def test_the_revisions_that_we_read_are_those_that_alembic_finds(empty_store):
    from alembic.script import ScriptDirectory
    from mlflow.store.db.utils import _get_alembic_config

    uri = f"sqlite:///{empty_store}"
    scripts = ScriptDirectory.from_config(_get_alembic_config(uri))
    known, superseded = mlflow_internals.schema_revisions()
    assert known == {script.revision for script in scripts.walk_revisions()}
    assert known - superseded == set(scripts.get_heads())
    with mlflow_schema.reading(uri) as connection:
        assert mlflow_schema.schema_age(connection, uri) == "current"


@pytest.mark.slow
def test_the_module_that_we_import_early_is_the_one_that_opens_a_database(client):
    store_module = type(client._tracking_client.store).__module__
    code = (
        "import sys; from bench.results.mlflow_client import import_mlflow; import_mlflow();"
        f"assert {store_module!r} in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.slow
def test_our_query_finds_the_runs_that_mlflows_client_finds(client, database, tmp_path):
    kept = client.create_experiment("kept", (tmp_path / "files").as_uri())
    deleted = client.create_experiment("deleted", (tmp_path / "files").as_uri())

    def add_run(experiment, tag, status):
        run_id = client.create_run(experiment, tags={tag: "x"}).info.run_id
        client.set_terminated(run_id, status)
        return run_id

    wanted = add_run(kept, "ours", "FINISHED")
    add_run(kept, "theirs", "FINISHED")
    add_run(kept, "ours", "FAILED")
    client.delete_run(add_run(kept, "ours", "FINISHED"))
    add_run(deleted, "ours", "FINISHED")
    client.delete_experiment(deleted)

    (run,) = client.search_runs([kept, deleted], "tags.ours = 'x' and attributes.status = 'FINISHED'")
    with mlflow_schema.reading(f"sqlite:///{database}") as connection:
        assert mlflow_internals.finished_runs(connection, "ours") == [(wanted, run.info.artifact_uri)]


@pytest.mark.slow
def test_after_a_move_mlflows_client_reports_the_new_location(client, database, tmp_path):
    old = tmp_path / "old" / "mlartifacts"
    new = tmp_path / "new" / "mlartifacts"
    elsewhere = (tmp_path / "elsewhere").as_uri()
    ours = client.create_experiment("ours", old.as_uri())
    theirs = client.create_experiment("theirs", elsewhere)
    moved = client.create_run(ours).info.run_id
    left_behind = client.create_run(ours).info
    client.log_text(moved, "kept", "note.txt")
    new.mkdir(parents=True)
    (old / moved).rename(new / moved)

    mlflow_internals.relocate_artifacts(database, new)

    assert client.get_experiment(ours).artifact_location == new.as_uri()
    assert client.get_experiment(theirs).artifact_location == elsewhere
    assert client.get_run(moved).info.artifact_uri == (new / moved / "artifacts").as_uri()
    assert client.get_run(left_behind.run_id).info.artifact_uri == left_behind.artifact_uri
    assert client.create_run(ours).info.artifact_uri.startswith(new.as_uri())


@pytest.fixture
def artifact_server(home, monkeypatch):
    """Serves the results folder as a tracking server serves its artifacts. Gives its address."""
    endpoint = "/api/2.0/mlflow-artifacts/artifacts"

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            url = urlparse(self.path)
            file = home / "results" / url.path.removeprefix(endpoint).lstrip("/")
            if url.path == endpoint:
                folder = home / "results" / parse_qs(url.query)["path"][0]
                files = [{"path": path.name, "is_dir": path.is_dir()} for path in folder.glob("*")]
                body = json.dumps({"files": files}).encode()
            elif file.is_file():
                body = file.read_bytes()
            else:
                self.send_error(404)
                return
            self.send_response(200)
            self.end_headers()
            self.wfile.write(body)

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.mark.slow
def test_a_servers_result_and_pictures_are_downloaded(artifact_server, home, tmp_path):
    result = save("a")
    result.items[0].plot = "plots/0.png"
    store(result)
    source = home / "results" / result.run_id
    (source / "plots").mkdir(exist_ok=True)
    (source / "plots/0.png").write_bytes(b"picture")

    mlflow_reading._download(artifact_server, f"mlflow-artifacts:/{result.run_id}", tmp_path / "copy")

    assert (tmp_path / "copy/result.json").read_bytes() == (source / "result.json").read_bytes()
    assert (tmp_path / "copy/plots/0.png").read_bytes() == b"picture"
    assert mlflow_client.tracking_uri() != artifact_server
