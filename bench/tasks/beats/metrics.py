"""mir_eval's beat metrics (Davies, Degara and Plumbley, 2009), without the first 5 s."""

import warnings

import numpy as np

from bench.annotations.beats import Beats
from bench.errors import InputError
from bench.journal import note
from bench.tasks.base import Metric, Scores

METRICS = {
    "beat_f": Metric("F-measure of the beats, within 70 ms"),
    "downbeat_f": Metric("F-measure of the downbeats, within 70 ms"),
    "cmlc": Metric("longest run of right beats, at the annotated metrical level"),
    "cmlt": Metric("share of right beats that follow a right beat, at the annotated metrical level"),
    "amlc": Metric("`cmlc`, also allowing double tempo, half tempo and the off-beat"),
    "amlt": Metric("`cmlt`, also allowing double tempo, half tempo and the off-beat"),
    "cemgil": Metric("accuracy under a Gaussian of 40 ms around each beat"),
    "cemgil_best": Metric("`cemgil` at the best metrical level"),
    "goto": Metric("whether a long stretch is tracked closely"),
    "p_score": Metric("correlation of the two beat trains, within a fifth of a beat"),
    "information_gain": Metric("how far the timing errors are from uniform, as a share of the most"),
}
TRIMMED_SECONDS = 5.0
_LONGEST_P_SCORE_SECONDS = 20 * 60  # mir_eval's time for it grows with the square of the length.


def evaluate(reference: Beats, estimate: Beats) -> Scores:
    """No metric is defined where the trimmed reference has no beats."""
    import mir_eval.beat as peer

    true, found = trimmed(reference.times), trimmed(estimate.times)
    if not len(true):
        note(f"not scored: the reference has no beat after the first {TRIMMED_SECONDS:g} s")
        return Scores({})
    end = max(true[-1], found.max(initial=0))
    if end > peer.MAX_TIME:
        raise InputError(f"A beat at {end:g} s is past mir_eval's limit of {peer.MAX_TIME:g} s.")
    values = f_measures(reference, estimate)
    if "downbeat_f" not in values:
        note("the reference has no downbeats, so downbeat_f leaves the item out")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # It warns of too few beats, which score 0.
        values |= zip(("cmlc", "cmlt", "amlc", "amlt"), peer.continuity(true, found), strict=True)
        values |= zip(("cemgil", "cemgil_best"), peer.cemgil(true, found), strict=True)
        values |= {"goto": peer.goto(true, found), "information_gain": peer.information_gain(true, found)}
        if end <= _LONGEST_P_SCORE_SECONDS:
            values["p_score"] = peer.p_score(true, found)
        else:
            note(f"p_score leaves out items of more than {_LONGEST_P_SCORE_SECONDS // 60} minutes")
    # `cemgil` and `p_score` can pass 1 where reference beats lie very close together.
    return Scores({name: min(float(value), 1.0) for name, value in values.items() if np.isfinite(value)})


def f_measures(reference: Beats, estimate: Beats) -> dict[str, float]:
    """`beat_f` and `downbeat_f`, each where the trimmed reference has any."""
    import mir_eval.beat as peer

    pairs = {
        "beat_f": (trimmed(reference.times), trimmed(estimate.times)),
        "downbeat_f": (trimmed(reference.downbeats), trimmed(estimate.downbeats)),
    }
    return {
        name: float(peer.f_measure(true, found)) if len(found) else 0.0
        for name, (true, found) in pairs.items()
        if len(true)
    }


def trimmed(times: np.ndarray) -> np.ndarray:
    return times[times >= TRIMMED_SECONDS]
