"""Groups songs by artist, however the name was spelt."""

import re
from collections.abc import Mapping

import scipy

from bench.annotations.pairing import simplify

_GUESTS = re.compile(r"\s(?:&|and|with|featuring|feat\.?|ft\.?)\s", re.IGNORECASE)
_BACKING_BAND = re.compile(r"\s*(the|his|her)\s", re.IGNORECASE)
_ARTICLE = re.compile(r"^\s*the\s|,\s*the\s*$", re.IGNORECASE)


def artist_names(credit: str) -> list[str]:
    """The credit and each artist in it, simplified. A backing band, as in `& The Pips`, is left out."""
    lead, *guests = _GUESTS.split(credit)
    names = [credit, lead]
    for guest in guests:
        if not _BACKING_BAND.match(guest):
            names.append(guest)
    simplified = [simplify(_ARTICLE.sub("", name)) for name in names]
    return [name for name in simplified if name]


def linked(keys: Mapping[str, list[str]]) -> dict[str, str]:
    """Group the names that share a key, directly or through other names.

    Returns, for each name, the name in its group that sorts first.
    """
    groups = scipy.cluster.hierarchy.DisjointSet(keys)
    first_with_key: dict[str, str] = {}
    for name, own_keys in keys.items():
        for key in own_keys:
            first = first_with_key.setdefault(key, name)
            groups.merge(name, first)
    return {name: min(groups.subset(name)) for name in keys}


def artist_groups(artists: Mapping[str, list[str]]) -> dict[str, str]:
    """Each song's group, from each song's `artist_names`. A song with none is a group of its own."""
    groups = {}
    for song, first_song in linked(artists).items():
        name = first_song
        if artists[first_song]:
            name = artists[first_song][0]
        groups[song] = re.sub("[<>]", "", name)
    return groups
