"""usage: bench predict method=M|model=FILE audio=FILE|FOLDER [out=FILE|FOLDER] [key=value ...] [--json]

Uses a method on your own music. Writes the prediction to `out`, with a picture beside it (.png).
A method that needs fitting is fitted on demo once, and cached.

  model=FILE             a method that `bench fit` saved. Nothing is fitted
  train=D or dataset=D   fit on another dataset, or search another style library
  format=SUFFIX          for a folder: the kind of file to write, such as lab, jams or csv
  notes=FILE             parts: the notes to sort, as MIDI, MusicXML or CSV
  beats=FILE             styles: the song's beats, instead of tracking them
  play=FOLDER            styles: write the best styles playing along, each as a mix, alone and as MIDI
  play_count=N           how many styles play (3)
  method.KEY=V           a field of the method
"""

from typing import Any

from bench.cli.arguments import Arguments
from bench.config.overrides import from_words
from bench.display.console import out, plain, print_table, say
from bench.errors import InputError
from bench.own_music.predicting import predict_inputs
from bench.own_music.request import read_request


def main(arguments: Arguments) -> int:
    audio, out, suffix = arguments.required_path("audio"), arguments.path("out"), arguments.option("format")
    request = read_request(from_words(arguments.rest()))
    task, targets = request.task, request.targets(audio, out, suffix)
    outcomes = predict_inputs(request, [request.input_for(path) for path in targets], owns_process=True)
    for (path, target), outcome in zip(targets.items(), outcomes, strict=True):
        record: dict[str, Any] = {"audio": str(path), "method": request.spec.method.name, "task": task.name}
        if not outcome.failure:
            record |= task.describe(outcome.prediction) | {"notes": outcome.journal.lines()}
            record |= request.write(outcome.prediction, path, target)
            played, notes = request.play(outcome.input, outcome.prediction, path, audio)
            record["notes"] += [text for text in notes if text not in record["notes"]]
            _show(record | ({"played": played} if played else {}), arguments)
        elif audio.is_dir() or outcome.failure.trace:
            say(f"Failed: {path}: {outcome.failure.message}")
            arguments.emit(record | {"error": outcome.failure.message})
        else:
            raise InputError(outcome.failure.message)
    return int(any(outcome.failure for outcome in outcomes))


def _show(record: dict[str, Any], arguments: Arguments) -> None:
    arguments.emit(record)
    if arguments.json:
        return
    for key, value in record.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            print_table(list(value[0]), [list(row.values()) for row in value], title=key)
        elif value is not None and value != []:
            out.print(plain(f"{key}: {'; '.join(map(str, value)) if isinstance(value, list) else value}"))
