"""A small recurrent network that is equivariant to transposition: the same weights judge each of 12 roots.

Its layers are gated running means (quasi-recurrent: Bradbury et al., 2017), forwards and backwards in turn.
They learn to gather evidence for as long as a chord lasts. Gradients are by hand, so fitting needs no torch.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.methods.chords.net.qualities import QUALITIES
from bench.tasks.chords.vocabulary import UNKNOWN

_WIDTH, _LAYERS = 48, 4
_SHARED = 4  # Channels that each root shows to the other eleven.
_OUTPUTS = len(QUALITIES) + 3  # For each root: the qualities, votes for no-chord and a change, and the bass.
_NO_CHORD, _CHANGE, _BASS = -3, -2, -1
_BASS_WEIGHT, _CHANGE_WEIGHT = 0.3, 1.0
_INTERVAL = (np.arange(12)[:, None] - np.arange(12)) % 12
"""(pitch class, root): semitones from the root up to the pitch class."""

Weights = dict[str, np.ndarray]


@dataclass(frozen=True)
class Network:
    weights: Weights
    is_recurrent: bool = True
    """Otherwise each frame is judged alone."""

    @classmethod
    def initial(cls, inputs: int, rng: np.random.Generator) -> "Network":
        def drawn(rows: int, columns: int, gain: float = 1.0) -> np.ndarray:
            return rng.normal(0, gain * rows**-0.5, (rows, columns))

        weights = {"input": drawn(12 * inputs, _WIDTH), "input_bias": np.zeros(_WIDTH)}
        for layer in range(_LAYERS):
            weights |= {
                f"show{layer}": drawn(_WIDTH, _SHARED),
                f"value{layer}": drawn(_WIDTH + 12 * _SHARED, _WIDTH),
                f"value_bias{layer}": np.zeros(_WIDTH),
                f"gate{layer}": drawn(_WIDTH + 12 * _SHARED, _WIDTH, 0.5),
                f"gate_bias{layer}": np.linspace(-1.6, 1.2, _WIDTH),  # Memories from 2.5 s down to a frame.
                f"back{layer}": drawn(_WIDTH, _WIDTH, 0.5),
            }
        weights |= {"output": drawn(_WIDTH, _OUTPUTS, 0.3), "output_bias": np.zeros(_OUTPUTS)}
        return cls({name: array.astype(np.float32) for name, array in weights.items()})

    @classmethod
    def read(cls, path: Path) -> "Network":
        with np.load(path) as stored:
            return cls(dict(stored))

    def write(self, path: Path) -> None:
        np.savez_compressed(path, allow_pickle=False, **self.weights)

    def posteriors(self, inputs: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """From (frames, inputs, 12), each frame's chances of each chord, of each bass, and of a change."""
        return _posteriors(self._forward(inputs[:, None], [])[1])

    def gradients(self, inputs: np.ndarray, targets: np.ndarray) -> Weights:
        """Of the mean cross-entropy, from (frames, n, inputs, 12) and (frames, n, 3) class, bass, change."""
        weights, kept = self.weights, list[tuple[np.ndarray, ...]]()
        last, outputs = self._forward(inputs, kept)
        error = _output_errors(outputs, targets.reshape(-1, 3))
        found = {"output": last.T @ error, "output_bias": _sum(error)}
        error = error @ weights["output"].T
        for layer in reversed(range(_LAYERS)):
            error += self._layer_gradients(layer, error, kept.pop(), len(inputs), found)
        error *= kept.pop()[0] > 0
        untied = inputs.reshape(-1, inputs[0, 0].size).T @ error.reshape(-1, 12 * _WIDTH)
        untied = untied.reshape(-1, 12, 12, _WIDTH)
        tied = np.sum([np.roll(untied[:, :, root], -root, axis=1) for root in range(12)], axis=0)
        return found | {"input": tied.reshape(-1, _WIDTH), "input_bias": _sum(error)}

    def _forward(
        self, inputs: np.ndarray, kept: list[tuple[np.ndarray, ...]]
    ) -> tuple[np.ndarray, np.ndarray]:
        """The last state and the outputs, a row for each frame and root. `kept` gets what gradients need."""
        weights = self.weights
        circulant = np.take(weights["input"].reshape(-1, 12, _WIDTH), _INTERVAL, axis=1)
        state = inputs.reshape(-1, inputs[0, 0].size) @ circulant.reshape(-1, 12 * _WIDTH)
        state = np.maximum(state.reshape(-1, _WIDTH) + weights["input_bias"], 0)
        kept.append((state,))
        for layer in range(_LAYERS):
            shown = (state @ weights[f"show{layer}"]).reshape(-1, 12 * _SHARED)
            seen = np.hstack([state, _from_each_root(shown)])
            value, gate = (seen @ weights[f"{name}{layer}"] for name in ("value", "gate"))
            value += weights[f"value_bias{layer}"]
            np.maximum(value, 0, out=value)
            gate += weights[f"gate_bias{layer}"]
            np.tanh(gate, out=gate)
            gate *= -0.499 * self.is_recurrent
            gate += 0.5 * self.is_recurrent  # Now the share of the mean that is carried over.
            mean, lead = _running_mean(value, gate, len(inputs), layer)
            kept.append((seen, value, gate, mean, lead))
            state = state + mean @ weights[f"back{layer}"]
        return state, state @ weights["output"] + weights["output_bias"]

    def _layer_gradients(
        self, layer: int, error: np.ndarray, kept: tuple[np.ndarray, ...], frames: int, found: Weights
    ) -> np.ndarray:
        """Put the layer's gradients in `found`, and return the error that it adds at its input."""
        weights, (seen, value, gate, mean, lead) = self.weights, kept
        found[f"back{layer}"] = mean.T @ error
        at_mean = error @ weights[f"back{layer}"].T
        errors, carried = (_in_order(array, frames, layer + 1) for array in (at_mean, gate))
        for frame in range(frames - 1):
            errors[frame + 1] += errors[frame] * carried[frame]
        at_value = at_mean * (1 - gate)
        at_gate = lead
        at_gate *= at_mean
        gate -= 0.5
        gate *= gate
        gate -= 0.499**2
        at_gate *= gate
        at_gate *= self.is_recurrent / 0.499
        at_value *= value > 0
        for name, errors in (("value", at_value), ("gate", at_gate)):
            found[f"{name}{layer}"], found[f"{name}_bias{layer}"] = seen.T @ errors, _sum(errors)
        at_seen = at_value @ weights[f"value{layer}"].T
        at_seen += at_gate @ weights[f"gate{layer}"].T
        at_shown = _to_each_root(at_seen[:, _WIDTH:])
        found[f"show{layer}"] = seen[:, :_WIDTH].T @ at_shown
        added = at_shown @ weights[f"show{layer}"].T
        added += at_seen[:, :_WIDTH]
        return added


def _from_each_root(shown: np.ndarray) -> np.ndarray:
    """(n * 12, 12 * shared): each row of (n, 12 * shared), turned to start at each root."""
    windows = np.lib.stride_tricks.sliding_window_view(np.hstack([shown, shown]), shown.shape[1], axis=1)
    return windows[:, : shown.shape[1] : _SHARED].reshape(-1, shown.shape[1])


def _to_each_root(errors: np.ndarray) -> np.ndarray:
    """(n * 12, shared): the transpose of `_from_each_root`."""
    size = 12 * _SHARED
    by_root, twice = errors.reshape(-1, 12, size), np.zeros((len(errors) // 12, 2 * size), errors.dtype)
    for root in range(12):
        twice[:, root * _SHARED : root * _SHARED + size] += by_root[:, root]
    return (twice[:, :size] + twice[:, size:]).reshape(-1, _SHARED)


def _in_order(array: np.ndarray, frames: int, layer: int) -> np.ndarray:
    """A view with a row a frame. Odd layers run backwards."""
    return array.reshape(frames, -1)[:: -1 if layer % 2 else 1]


def _running_mean(
    value: np.ndarray, gate: np.ndarray, frames: int, layer: int
) -> tuple[np.ndarray, np.ndarray]:
    """The mean at each frame, and how far the one before it lay above the frame's value."""
    mean, lead = np.empty_like(value), np.empty_like(value)
    previous = np.zeros(value.size // frames, value.dtype)
    for new, carried, out, above in zip(
        *(_in_order(a, frames, layer) for a in (value, gate, mean, lead)), strict=True
    ):
        np.subtract(previous, new, out=above)
        np.multiply(above, carried, out=out)
        out += new
        out += 1e-12  # Keeps a fading mean from the denormal numbers, which are slow.
        previous = out
    return mean, lead


def _posteriors(outputs: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    by_root = outputs.reshape(-1, 12, _OUTPUTS)
    chords = by_root[..., :_NO_CHORD].transpose(0, 2, 1).reshape(len(by_root), -1)
    return (
        _softmax(np.column_stack([chords, by_root[..., _NO_CHORD].mean(axis=1)])),
        _softmax(by_root[..., _BASS]),
        0.5 + 0.5 * np.tanh(by_root[..., _CHANGE].mean(axis=1) / 2),
    )


def _softmax(logits: np.ndarray) -> np.ndarray:
    shares = np.exp(np.maximum(logits - logits.max(axis=1, keepdims=True), -20))
    return shares / shares.sum(axis=1, keepdims=True)


def _output_errors(outputs: np.ndarray, targets: np.ndarray) -> np.ndarray:
    """The gradient at the outputs, from (n, 3) targets. `UNKNOWN` gives none."""
    chord, bass, change = _posteriors(outputs)
    for chances, wanted in ((chord, targets[:, 0]), (bass, targets[:, 1])):
        chances[np.arange(len(wanted)), wanted] -= 1
        chances[wanted == UNKNOWN] = 0
    by_root = np.empty((len(targets), 12, _OUTPUTS), outputs.dtype)
    by_root[..., :_NO_CHORD] = chord[:, :-1].reshape(len(targets), -1, 12).transpose(0, 2, 1)
    by_root[..., _NO_CHORD], by_root[..., _BASS] = chord[:, -1:] / 12, _BASS_WEIGHT * bass
    by_root[..., _CHANGE] = (_CHANGE_WEIGHT / 12 * (change - targets[:, 2]) * (targets[:, 2] != UNKNOWN))[
        :, None
    ]
    return by_root.reshape(-1, _OUTPUTS) / len(targets)


def _sum(errors: np.ndarray) -> np.ndarray:
    return np.ones(len(errors), errors.dtype) @ errors
