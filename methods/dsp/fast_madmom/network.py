"""Runs bidirectional LSTM networks. One matrix product projects all frames, and numba runs the recurrence."""

import numba
import numpy as np

from bench.methods.dsp.fast_madmom.weights import Lstm, Network

_ONE, _HALF = np.float32(1), np.float32(0.5)
# Lambert's continued fraction for tanh, cut at 21, as polynomials in x² from the highest power down.
_NUMERATOR = tuple(np.array([1, 2145, 675675, 64324260, 1964187225, 13749310575], np.float32))
_DENOMINATOR = tuple(np.array([66, 45045, 7567560, 413513100, 6547290750, 13749310575], np.float32))
_SATURATED = np.float32(7.7)  # Where that fraction reaches 1.


def beat_activations(features: np.ndarray, networks: list[Network]) -> np.ndarray:
    """Average the networks' outputs.

    Parameters
    ----------
    features : np.ndarray, shape (frames, inputs)
        float32.
    networks : list of Network

    Returns
    -------
    np.ndarray, shape (frames, 2)
        The probability of a beat that is no downbeat, and of a downbeat.
    """
    probabilities = [_run_network(features, network) for network in networks]
    return np.mean(probabilities, axis=0)[:, 1:]


def _run_network(values: np.ndarray, network: Network) -> np.ndarray:
    for forwards, backwards in network.layers:
        values = np.hstack([_run_lstm(values, forwards, False), _run_lstm(values, backwards, True)])
    logits = (values @ network.weights + network.bias).T.copy()
    odds = np.exp(logits - logits.max(axis=0))
    return (odds / odds.sum(axis=0)).T


def _run_lstm(values: np.ndarray, lstm: Lstm, is_reversed: bool) -> np.ndarray:
    outputs = np.empty((len(values), len(lstm.recurrent)), np.float32)
    state = np.zeros((2, len(lstm.recurrent)), np.float32)
    _lstm_recurrence(
        values @ lstm.weights, lstm.bias, lstm.recurrent, lstm.peepholes, is_reversed, state, outputs
    )
    return outputs


@numba.njit(fastmath=True, error_model="numpy")
def _tanh(x: np.float32) -> np.float32:
    """Within 1e-6 of tanh. Unlike the C library's, it compiles to vector instructions."""
    x = min(max(x, -_SATURATED), _SATURATED)
    square = x * x
    a, b = _NUMERATOR, _DENOMINATOR
    numerator = ((((a[0] * square + a[1]) * square + a[2]) * square + a[3]) * square + a[4]) * square + a[5]
    denominator = ((((b[0] * square + b[1]) * square + b[2]) * square + b[3]) * square + b[4]) * square + b[5]
    return x * numerator / denominator


@numba.njit(fastmath=True, error_model="numpy")
def _sigmoid(x: np.float32) -> np.float32:
    return _HALF + _HALF * _tanh(_HALF * x)


@numba.njit(cache=True, fastmath=True, error_model="numpy")
def _lstm_recurrence(
    projected_inputs: np.ndarray,
    bias: np.ndarray,
    recurrent: np.ndarray,
    peepholes: np.ndarray,
    is_reversed: bool,
    state: np.ndarray,
    outputs: np.ndarray,
) -> None:
    """Fill `outputs`, overwriting `projected_inputs`. Plain loops with no allocation compile quickly."""
    frames, units = outputs.shape
    cell, hidden = state[0], state[1]
    for step in range(frames):
        frame = frames - 1 - step if is_reversed else step
        gates = projected_inputs[frame]
        for k in range(4 * units):
            gates[k] += bias[k]
        for source in range(units):
            h = hidden[source]
            for k in range(4 * units):
                gates[k] += h * recurrent[source, k]
        for u in range(units):
            input_gate = _sigmoid(gates[u] + peepholes[0, u] * cell[u])
            forget_gate = _sigmoid(gates[units + u] + peepholes[1, u] * cell[u])
            cell[u] = forget_gate * cell[u] + input_gate * _tanh(gates[2 * units + u])
            hidden[u] = _tanh(cell[u]) * _sigmoid(gates[3 * units + u] + peepholes[2, u] * cell[u])
        for u in range(units):
            outputs[frame, u] = hidden[u]
