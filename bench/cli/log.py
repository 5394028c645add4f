"""usage: bench log [RUN ...] [--json]

Sends stored results to MLflow: the given runs (ids, names or folders), or all of them.
A run that the store already has is not logged twice, and one that was deleted there is not brought back.
"""

from bench import results
from bench.cli.arguments import Arguments
from bench.display.console import say
from bench.errors import describe
from bench.results.mlflow_schema import StoreError
from bench.results.mlflow_store import DeletedRunError, log_folder


def main(arguments: Arguments) -> int:
    names = arguments.runs()
    arguments.finish()
    if names:
        folders = [results.locate(name) for name in names]
    else:
        folders = results.stored_folders()

    status = 0
    for folder in folders:
        try:
            mlflow_id = log_folder(folder)
        except StoreError as error:
            say(f"MLflow did not take {folder.name}, and no later run was tried: {error}")
            return 1
        except DeletedRunError as error:
            say(f"{folder.name} is left out of MLflow: {error}")
        except Exception as error:  # A store fails in many ways, and the other runs may still get through.
            say(f"MLflow did not take {folder.name}: {describe(error)}")
            status = 1
        else:
            say(f"{folder.name} is in MLflow as {mlflow_id}")
            arguments.emit({"run_id": folder.name, "mlflow_run_id": mlflow_id})
    return status
