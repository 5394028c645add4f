"""What an MLflow database holds, found out without MLflow, which migrates whatever it opens."""

import contextlib
import importlib.util
import re
import sqlite3
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal

from bench.errors import InputError

Age = Literal["empty", "older", "current", "newer"]
_DATABASES = ("sqlite", "postgresql", "mysql", "mssql")
_TABLES = {"experiments", "runs", "tags", "alembic_version"}


class StoreError(InputError):
    """The store would refuse any run, so there is no use in offering another."""


def is_database(uri: str) -> bool:
    return re.split("[+:]", uri)[0] in _DATABASES


def database_file(uri: str) -> Path | None:
    """The file of a SQLite store."""
    if not uri.startswith("sqlite:///"):
        return None
    from sqlalchemy import make_url

    url = make_url(uri)
    if not url.database or url.database == ":memory:":
        return None
    return Path(url.database.removeprefix("file:") if "uri" in url.query else url.database).absolute()


def sqlite_uri(path: Path) -> str:
    """Escaped only where SQLAlchemy would misread it, which depends on its version."""
    uri = f"sqlite:///{path}"
    if set(uri) & set("%?") and database_file(uri) != path:
        return "sqlite:///" + str(path).replace("%", "%25").replace("?", "%3F")
    return uri


def shown(uri: str) -> str:
    """Without a password."""
    return re.sub(r"(?<=://)([^/:@]*):[^/]*@", r"\1:***@", uri)


@contextlib.contextmanager
def reading(uri: str) -> Iterator[Any]:
    """A SQLAlchemy connection. To a SQLite file it cannot write."""
    import sqlalchemy

    file = database_file(uri)
    options = {"creator": lambda: sqlite3.connect(f"{file.as_uri()}?mode=ro", uri=True)} if file else {}
    try:
        engine = sqlalchemy.create_engine(
            "sqlite://" if file else uri, poolclass=sqlalchemy.NullPool, **options
        )
        with engine.connect() as connection:
            yield connection
    except (sqlalchemy.exc.SQLAlchemyError, ImportError) as error:
        raise StoreError(
            f"Cannot read the MLflow store {shown(uri)}: {getattr(error, 'orig', error)}"
        ) from None


def schema_age(connection: Any, uri: str) -> Age:
    """Against the installed MLflow. Raises `StoreError` for the database of something else."""
    import sqlalchemy

    tables = set(sqlalchemy.inspect(connection).get_table_names())
    if not tables:
        return "empty"
    if not tables >= _TABLES:
        raise StoreError(f"{shown(uri)} is a database, but not an MLflow store. It was left as it is.")
    revision = connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
    known, superseded = _revisions()
    return "older" if revision in superseded or not revision else "current" if revision in known else "newer"


def _revisions() -> tuple[set[str], set[str]]:
    """The installed MLflow's, and those of them that have a successor. Importing them takes seconds."""
    spec = importlib.util.find_spec("mlflow")
    assert spec is not None and spec.origin is not None
    scripts = Path(spec.origin).parent.glob("store/db_migrations/versions/*.py")
    text = "\n".join(script.read_text("utf-8") for script in scripts)
    known, superseded = (
        set(re.findall(rf"^{name}\b.*?[\"'](\w+)", text, re.M)) for name in ("revision", "down_revision")
    )
    return known, superseded
