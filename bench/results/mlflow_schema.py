"""What an MLflow database holds, found out without MLflow, which migrates whatever it opens."""

import contextlib
import re
import sqlite3
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal

from bench.errors import InputError
from bench.results.mlflow_internals import schema_revisions

Age = Literal["empty", "older", "current", "newer"]
_DATABASES = ("sqlite", "postgresql", "mysql", "mssql")
_TABLES = {"experiments", "runs", "tags", "alembic_version"}


class StoreError(InputError):
    """The store would refuse any run, so there is no use in offering another."""


def is_database(uri: str) -> bool:
    return re.split("[+:]", uri)[0] in _DATABASES


def database_file(uri: str) -> Path | None:
    """The file of a SQLite store. None for any other store."""
    if not uri.startswith("sqlite:///"):
        return None
    from sqlalchemy import make_url

    url = make_url(uri)
    if not url.database or url.database == ":memory:":
        return None
    if "uri" in url.query:
        return Path(url.database.removeprefix("file:")).absolute()
    return Path(url.database).absolute()


def sqlite_uri(path: Path) -> str:
    """The URI of a SQLite file, escaped only if the installed SQLAlchemy would misread it."""
    uri = f"sqlite:///{path}"
    has_special_character = "%" in uri or "?" in uri
    if has_special_character and database_file(uri) != path:
        return "sqlite:///" + str(path).replace("%", "%25").replace("?", "%3F")
    return uri


def shown(uri: str) -> str:
    """The URI for a message, with any password hidden."""
    return re.sub(r"(?<=://)([^/:@]*):[^/]*@", r"\1:***@", uri)


@contextlib.contextmanager
def reading(uri: str) -> Iterator[Any]:
    """A SQLAlchemy connection to a store. One to a SQLite file is read-only."""
    import sqlalchemy

    database = database_file(uri)
    try:
        with _engine(uri, database).connect() as connection:
            yield connection
    except (sqlalchemy.exc.SQLAlchemyError, ImportError) as error:
        cause = getattr(error, "orig", error)  # The driver's own error is the shorter one.
        raise StoreError(f"Cannot read the MLflow store {shown(uri)}: {cause}") from None


def _engine(uri: str, database: Path | None) -> Any:
    import sqlalchemy

    if database is None:
        return sqlalchemy.create_engine(uri, poolclass=sqlalchemy.NullPool)

    def connect_read_only() -> sqlite3.Connection:
        return sqlite3.connect(f"{database.as_uri()}?mode=ro", uri=True)

    return sqlalchemy.create_engine("sqlite://", poolclass=sqlalchemy.NullPool, creator=connect_read_only)


def schema_age(connection: Any, uri: str) -> Age:
    """How a database's schema compares with the installed MLflow's. Raises `StoreError` if it is no store."""
    import sqlalchemy

    tables = set(sqlalchemy.inspect(connection).get_table_names())
    if not tables:
        return "empty"
    if not tables.issuperset(_TABLES):
        raise StoreError(f"{shown(uri)} is a database, but not an MLflow store. It was left as it is.")
    revision = connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
    known, superseded = schema_revisions()
    if not revision or revision in superseded:
        return "older"
    if revision in known:
        return "current"
    return "newer"
