"""The program of a child: runs a script once, then calls its `predict` for each request.

It runs in the method's environment, so it uses only the standard library of Python 3.8.
Its arguments are the script and two pipes' descriptors. The first brings the path of each request's file, and
the second takes each reply. Both are lines of JSON, too short ever to block.
"""

from __future__ import annotations

import importlib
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
    predict = _load_predict(script)
    with open(request_pipe) as requests, open(reply_pipe, "w") as replies:
        for line in requests:
            try:
                with open(json.loads(line)) as request:
                    _answer(predict, **json.load(request))
                has_failed = False
            except Exception as error:
                traceback.print_exception(type(error), error, _without_our_frames(error.__traceback__))
                has_failed = True
            reply = {"failed": has_failed, "cpu_seconds": _cpu_seconds()}
            print(json.dumps(reply), file=replies, flush=True)


def _cpu_seconds() -> float:
    times = os.times()
    return times.user + times.system + times.children_user + times.children_system


def _load_predict(script: str) -> Callable[..., Any]:
    """Run the script as a module, and return its function `predict`."""
    sys.argv = [script]
    sys.path.append(os.path.dirname(script))  # Last, so that a script may be named as the package it wraps.
    module = types.ModuleType("__script__")
    module.__file__ = script
    sys.modules["__script__"] = module
    _seed(0)
    with open(script, "rb") as source:
        code = compile(source.read(), script, "exec", dont_inherit=True)
    exec(code, vars(module))
    if not callable(getattr(module, "predict", None)):
        sys.exit(f"{script} must define a function predict(audio).")
    return module.predict


def _answer(predict: Callable[..., Any], given: Any, options: dict[str, Any], seed: int, out: str) -> None:
    """Call `predict`. Write what it returns to the file `out` if that is bytes, and else to `out`.json."""
    _seed(seed)
    value = predict(given, **options)
    if value is None:
        raise TypeError("predict returned None. It must return its prediction.")
    if isinstance(value, bytes):
        with open(out, "wb") as file:
            file.write(value)
    else:
        with open(f"{out}.json", "wb") as file:
            file.write(json.dumps(value, default=_as_list).encode())


def _as_list(value: Any) -> Any:
    """Convert the arrays, tensors and iterators that `json` cannot write."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "__next__"):
        return list(value)
    raise TypeError(f"predict returned a {type(value).__name__}. Use plain values, lists, dicts and arrays.")


def _seed(seed: int) -> None:
    """Seed the global generators of Python, and of numpy and torch if the script has imported them."""
    random.seed(seed)
    if "numpy" in sys.modules:
        importlib.import_module("numpy.random").seed(seed)
    if "torch" in sys.modules:
        sys.modules["torch"].manual_seed(seed)


def _without_our_frames(trace: types.TracebackType | None) -> types.TracebackType | None:
    while trace and trace.tb_frame.f_code.co_filename == __file__:
        trace = trace.tb_next
    return trace


if __name__ == "__main__":
    serve(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
