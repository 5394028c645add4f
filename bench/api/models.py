"""Fits a method once, and uses it on the user's music."""

import os
from pathlib import Path
from typing import Any

from bench.api.words import as_words
from bench.config import run_config
from bench.config.overrides import split_overrides
from bench.display.console import say
from bench.errors import InputError
from bench.media.audio import Recording
from bench.running import own_music
from bench.running.fitting import save_model
from bench.running.predicting import predict_inputs


def fit(*overrides: str, out: str | Path, **settings: object) -> Path:
    """Fit a method on all of a dataset and save it, as `bench fit` does.

    Parameters
    ----------
    *overrides : str
        Words as typed, such as `"method.hpss=median"`.
    out : str or Path
        The model file to write.
    **settings
        As for `run`, such as `method` and `dataset`.

    Returns
    -------
    Path
        `out`, to give as `model=` to `predict` or `run`.
    """
    words, method = as_words(overrides, settings)
    given, path = split_overrides(words), Path(out).expanduser()
    if not (method or given.keys() & {"method", "model"}):
        raise InputError("method=… is missing.")
    for text in save_model(run_config.resolve(given, method), path)[0].notes:
        say(f"Note: {text}")
    return path


def predict(
    *overrides: str, audio: Any, out: str | Path | None = None, format: str | None = None, **settings: object
) -> Any:
    """Use a method or a saved model on your own music, as `bench predict` does.

    Parameters
    ----------
    *overrides : str
        Words as typed, such as `"method.hpss=median"`.
    audio
        A file, a folder, a `Recording`, a pair of samples and their rate, or the task's own input.
    out : str or Path, optional
        Also write the prediction and its picture here.
    format : str, optional
        The suffix of the files to write into a folder.
    **settings
        `method` or `model`, the task's further inputs such as `notes`, and config keys as for `run`.
        For styles, `play` names a folder for the best `play_count` styles playing along with the song.

    Returns
    -------
    object
        The task's prediction, such as `Chords`. For a folder, a dict of them by the audio's path, without
        the files that failed, which are named on standard error.

    Raises
    ------
    InputError
        If a single file fails.
    """
    words, method = as_words(overrides, settings)
    request = own_music.request(split_overrides(words), method)
    if isinstance(audio, tuple) and len(audio) == 2 and hasattr(audio[0], "shape"):
        audio = Recording.from_samples(*audio)
    elif hasattr(audio, "shape") and request.task.types[0] is not type(audio):
        raise InputError("Samples need their rate: give audio=(samples, rate).")
    audio = audio.path if isinstance(audio, Recording) else audio
    written = None if out is None else Path(out).expanduser()
    if isinstance(audio, str | os.PathLike):
        root = Path(audio).expanduser()
        targets = request.targets(root, written, format)
        inputs, is_folder = [request.input_for(path) for path in targets], root.is_dir()
    else:
        root = Path("input")
        targets, inputs, is_folder = {root: written}, [audio], False
    predictions = {}
    for (path, target), outcome in zip(targets.items(), predict_inputs(request.config, inputs), strict=True):
        if outcome.failure and not is_folder:
            raise InputError(outcome.failure.message)
        if outcome.failure:
            say(f"Failed: {path}: {outcome.failure.message}")
        else:
            request.write(outcome.prediction, path, target)
            for text in request.play(outcome.input, outcome.prediction, path, root)[1]:
                say(f"Note: {text}")
            predictions[path] = outcome.prediction
    return predictions if is_folder else next(iter(predictions.values()))
