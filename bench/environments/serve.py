"""The program of a child: runs a script once, then calls its `predict` for each request.

It runs in the method's environment, so it uses only the standard library of Python 3.8.
Its arguments are the script and two pipes' descriptors. The first brings the path of each request's file, and
the second takes each reply. Both are lines of JSON, too short ever to block.
"""

from __future__ import annotations

import json
import os
import random
import sys
import traceback
import types
from collections.abc import Callable
from typing import Any


def serve(script: str, request_pipe: int, reply_pipe: int) -> None:
    for pipe in (request_pipe, reply_pipe):
        os.set_inheritable(pipe, False)
    predict = _load(script)
    with open(request_pipe) as requests, open(reply_pipe, "w") as replies:
        for line in requests:
            try:
                with open(json.loads(line)) as request:
                    _answer(predict, **json.load(request))
                has_failed = False
            except Exception as error:
                traceback.print_exception(type(error), error, _without_our_frames(error.__traceback__))
                has_failed = True
            print(json.dumps({"failed": has_failed, "cpu_seconds": sum(os.times()[:4])}), file=replies)
            replies.flush()


def _load(script: str) -> Callable[..., Any]:
    sys.argv = [script]
    sys.path.append(os.path.dirname(script))  # Last, so that a script may be named as the package it wraps.
    module = sys.modules["__script__"] = types.ModuleType("__script__")
    module.__file__ = script
    _seed(0)
    with open(script, "rb") as source:
        exec(compile(source.read(), script, "exec", dont_inherit=True), vars(module))
    if not callable(getattr(module, "predict", None)):
        sys.exit(f"{script} must define a function predict(audio).")
    return module.predict


def _answer(predict: Callable[..., Any], given: Any, options: dict[str, Any], seed: int, out: str) -> None:
    """Leave bytes in the file `out`, or any other value in `out`.json."""
    _seed(seed)
    value = predict(given, **options)
    if value is None:
        raise TypeError("predict returned None. It must return its prediction.")
    is_file = isinstance(value, bytes)
    with open(out if is_file else f"{out}.json", "wb") as file:
        file.write(value if is_file else json.dumps(value, default=_plain).encode())


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "__next__"):
        return list(value)
    raise TypeError(f"predict returned a {type(value).__name__}. Use plain values, lists, dicts and arrays.")


def _seed(seed: int) -> None:
    random.seed(seed)
    for module, function in (("numpy.random", "seed"), ("torch", "manual_seed")):
        if module.partition(".")[0] in sys.modules:
            getattr(__import__(module, fromlist=[function]), function)(seed)


def _without_our_frames(trace: types.TracebackType | None) -> types.TracebackType | None:
    while trace and trace.tb_frame.f_code.co_filename == __file__:
        trace = trace.tb_next
    return trace


if __name__ == "__main__":
    serve(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
