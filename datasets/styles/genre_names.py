"""Which of the paper's genres a style's name or folder suggests. Style files do not state one."""

import re

# Narrow words come first: a PopBossa is Latin, and a RockBallad a ballad.
_WORDS = {
    "Holidays & Events": "christmas|xmas|holiday|birthday",
    "Gospel & Worship": "gospel|worship|hymn|spiritual",
    "Hip Hop/Rap": "hip.?hop|trip.?hop|rap(?![a-z])",
    "Blues": "blues|boogie|boggie",
    "Latin": "latin|bossa|samba|salsa|mambo|rh?umba|cha.?cha|cuba|calypso|reggae|beguine|bolero|mereng|tango",
    "Country": "country|cntry|bluegrass|pickin|western",
    "Soundtrack": "movie|show|broadway|soundtrack|film",
    "Jazz": "jazz|swing|bebop|big.?band|dixie|charleston",
    "Ballad": "ballad|bld",
    "R&B/Soul": "r&b|rnb|r-b|soul|funk|motown",
    "Dance/Electronic": "dance|disco|house|club|techno|trance|synth|electr",
    "Traditional & Folk": "folk|world|trad|march|polka|celtic|irish",
    "Easy Listening": "easy|ballroom|waltz|foxtrot|quickstep|entertain|lullaby",
    "Pop": "pop|beat",
    "Rock": "rock|metal|twist",
}


def guess_genre(name: str, folder: str = "") -> str:
    """The folder decides where it names a genre, and the name where it names none or several."""
    by_folder, by_name = (
        [genre for genre, words in _WORDS.items() if re.search(words, text, re.IGNORECASE)]
        for text in (folder, name)
    )
    agreed = [genre for genre in by_name if genre in by_folder]
    return [*agreed, *by_folder, *by_name, folder or "Other"][0]


def named_genre(name: str, folder: str = "") -> str | None:
    """`guess_genre` where a label must be right: None if neither text names a genre.

    A folder speaks for all its styles, so it counts only where one of its words starts with a genre's.
    """
    word_start = r"(?:(?<![A-Za-z])|(?<=[a-z])(?=[A-Z]))"
    is_named = re.search(f"{word_start}(?i:{'|'.join(_WORDS.values())})", folder)
    genre = guess_genre(name, folder if is_named else "")
    return genre if genre in _WORDS else None
