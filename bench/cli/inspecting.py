"""usage: bench inspect RUN [RUN ...] [out=DIR|FILE.html] [limit=N] [jobs=N] [--json]

Writes a page on which to see and hear the errors of runs on the same items, from the worst item to the best.
It opens from disk. It holds the dataset's audio, so mind the licence before you share it.

  out=PATH                     default: a folder under $BENCH_HOME/inspections
  limit=N                      only the first run's N worst items
  dataset.root=PATH            where the data is now, if it has moved
  audio=PATH, reference=PATH   for a result of `bench score`: its audio, and its references if they have moved
"""

import dataclasses

from bench.cli.arguments import Arguments
from bench.display.console import plain, say
from bench.inspection.page import write_page


def main(arguments: Arguments) -> int:
    out = arguments.path("out")
    limit = arguments.count("limit")
    jobs = arguments.count("jobs")
    audio = arguments.path("audio")
    reference = arguments.path("reference")
    root = arguments.path("dataset.root")
    names = arguments.runs()
    arguments.finish()

    page = write_page(names, out, limit=limit, jobs=jobs, audio=audio, reference=reference, root=root)
    facts = dataclasses.asdict(page)
    del facts["path"]
    arguments.emit({"page": str(page.path), **facts})
    for name, reason in page.unavailable.items():
        say(f"Not shown: {name}: {reason}")
    if page.holds_audio:
        say("The page holds the dataset's audio. Mind the licence before you share it.")
    arguments.console.print(plain(f"Open {page.path}"))
    if page.unavailable:
        return 1
    return 0
