"""Small MusicXML scores and MIDI files, spelt out."""

import struct


def note(pitch="C4", duration=1, before="", after="", alter=None, attributes=""):
    altered = "" if alter is None else f"<alter>{alter}</alter>"
    sound = (
        f"<pitch><step>{pitch[0]}</step>{altered}<octave>{pitch[1:]}</octave></pitch>" if pitch else "<rest/>"
    )
    return f"<note {attributes}>{before}{sound}<duration>{duration}</duration>{after}</note>"


def opening(divisions=1, metre=(4, 4), more="", tempo='<sound tempo="60"/>'):
    time = f"<time><beats>{metre[0]}</beats><beat-type>{metre[1]}</beat-type></time>"
    return f"<attributes><divisions>{divisions}</divisions>{time}{more}</attributes>{tempo}"


def score(*parts, names=("Flute", "Oboe", "Horn"), timewise=False):
    """Each part is a list of its bars' contents. A bar that is None is left out."""
    listed = "".join(
        f'<score-part id="P{k}"><part-name>{names[k]}</part-name></score-part>' for k in range(len(parts))
    )
    if timewise:
        body = "".join(
            f'<measure number="{n}">'
            + "".join(f'<part id="P{k}">{bar}</part>' for k, bar in enumerate(bars))
            + "</measure>"
            for n, bars in enumerate(zip(*parts, strict=True), 1)
        )
    else:
        body = "".join(
            f'<part id="P{k}">'
            + "".join(
                f'<measure number="{n}">{bar}</measure>' for n, bar in enumerate(bars, 1) if bar is not None
            )
            + "</part>"
            for k, bars in enumerate(parts)
        )
    root = "score-timewise" if timewise else "score-partwise"
    return f"<{root}><part-list>{listed}</part-list>{body}</{root}>"


def track(events, end="00 ff2f00", length_error=0):
    """From hexadecimal bytes, with their delta times."""
    data = bytes.fromhex(f"{events} {end}")
    return b"MTrk" + struct.pack(">I", len(data) + length_error) + data


def midi(*chunks, division=96, count=None):
    count = sum(chunk.startswith(b"MTrk") for chunk in chunks) if count is None else count
    return b"MThd" + struct.pack(">IHHh", 6, 1, count, division) + b"".join(chunks)
