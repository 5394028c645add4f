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
# For scoring by genre. Again narrow words come first: a RockChaCha is not rock, nor a SwingHouse jazz.
_NARROW_WORDS = {
    "reggae": "reggae|ska(?![a-z])",
    "hip hop": _WORDS["Hip Hop/Rap"],
    "bossa nova": "bossa",
    "samba": "samba",
    "tango": "tango",
    "flamenco": "flamenc|gypsy.?rh?umba",
    "march": "march",
    "blues": _WORDS["Blues"],
    "gospel": _WORDS["Gospel & Worship"],
    "country": _WORDS["Country"],
    "house": "house|techno|trance|garage|club.?(dance|beat)",
    "disco": "disco",
    "Latin": _WORDS["Latin"],
    "funk and soul": _WORDS["R&B/Soul"],
    "folk": "folk|celtic|irish",
    "jazz": "jazz(?!.?rock)|bebop|big.?band|dixie",
    "ballad": _WORDS["Ballad"],
    "rock": "rock|metal",
    "pop": r"pop|chart|\d.?beat",
}
_WORD_START = r"(?:(?<![A-Za-z])|(?<=[a-z])(?=[A-Z]))"


def guess_genre(name: str, folder: str = "") -> str:
    """The folder decides where it names a genre, and the name where it names none or several.

    A folder speaks for all its styles, so it counts only where one of its words starts with a genre's.
    """
    by_folder = [genre for genre, words in _WORDS.items() if re.search(f"{_WORD_START}(?i:{words})", folder)]
    by_name = [genre for genre, words in _WORDS.items() if re.search(words, name, re.IGNORECASE)]
    agreed = [genre for genre in by_name if genre in by_folder]
    return [*agreed, *by_folder, *by_name, folder or "Other"][0]


def named_genre(name: str, folder: str = "") -> str | None:
    """`guess_genre` where a label must be right: None if neither text names a genre."""
    genre = guess_genre(name, folder)
    return genre if genre in _WORDS else None


def narrow_genre(name: str, genre: str) -> str | None:
    """The first narrow genre that a style's name says, or else that its library's genre for it does."""
    for text in (name, genre):
        for narrow, words in _NARROW_WORDS.items():
            if re.search(words, text, re.IGNORECASE):
                return narrow
    return None
