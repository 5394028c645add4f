"""Groups songs by artist, however the name was spelt."""

import re
from collections.abc import Mapping

import scipy

from bench.annotations.pairing import simplify

_GUESTS = re.compile(r"\s(?:&|and|with|featuring|feat\.?|ft\.?)\s", re.IGNORECASE)


def artist_names(credit: str) -> list[str]:
    """The credit and each artist in it, simplified. A backing band, as in `& The Pips`, is left out."""
    lead, *guests = _GUESTS.split(credit)
    names = [credit, lead, *(guest for guest in guests if not re.match(r"(?i)\s*(the|his|her)\s", guest))]
    return [key for name in names if (key := simplify(re.sub(r"(?i)^\s*the\s|,\s*the\s*$", "", name)))]


def linked(marks: Mapping[str, list[str]]) -> dict[str, str]:
    """For each name, the first of all the names that it is linked to through shared marks."""
    groups = scipy.cluster.hierarchy.DisjointSet(marks)
    holders: dict[str, str] = {}
    for name, own in marks.items():
        for mark in own:
            groups.merge(name, holders.setdefault(mark, name))
    return {name: min(groups.subset(name)) for name in marks}


def artist_groups(marks: Mapping[str, list[str]]) -> dict[str, str]:
    """By id, a name for the songs that are linked through their marks. A song with none stands alone."""
    leaders = linked(marks)
    return {name: re.sub("[<>]", "", next(iter(marks[leader]), leader)) for name, leader in leaders.items()}
