"""usage: bench cite RUN ... [out=FILE] [--json]

BibTeX for the methods, datasets and metrics that the runs used. RUN is an id, a name, a folder or a sweep.
An entry has only the facts that we could check, so some lack pages or a year.

  task=, method=, dataset=, name=, tags=   filter them as `bench runs` does. With no RUN, all stored runs
  out=FILE   write to a file. One that holds other entries keeps them
"""

import dataclasses

from bench.cli.arguments import Arguments
from bench.cli.report import deliver
from bench.display.console import say
from bench.results import finding
from bench.writeup.citations import bibliography


def main(arguments: Arguments) -> int:
    out, wanted = arguments.path("out"), {key: arguments.option(key) for key in finding.FILTERS}
    names = arguments.runs()
    arguments.finish()
    found = bibliography(finding.select(names, **wanted))
    arguments.emit(dataclasses.asdict(found) | {"bibtex": found.text})
    for use in found.uncited:
        say(f"Note: the {use} declares no source. Add about.cite or about.citation to its YAML file.")
    if out:
        say(f"Added {found.add_to(out)} of {len(found.entries)} entries to {out}")
    else:
        deliver(found.text, None, arguments)
    return 0
