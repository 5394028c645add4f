"""Reads the downbeat networks out of the installed madmom, without the time that importing it takes."""

import functools
import importlib.util
import pickle
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from bench.errors import InputError
from bench.methods.dsp.madmom_loader import has_madmom  # Also puts madmom's version in cache keys.

_FILES, _NETWORKS = "models/downbeats/2016/downbeats_blstm_[1-8].pkl", 8


@dataclass(frozen=True)
class Lstm:
    """One direction of a layer. Columns hold the input gate, forget gate, cell and output gate in turn.

    Parameters
    ----------
    weights : np.ndarray, shape (inputs, 4 * units)
    bias : np.ndarray, shape (4 * units,)
    recurrent : np.ndarray, shape (units, 4 * units)
    peepholes : np.ndarray, shape (3, units)
        From the cell's state to the input, forget and output gates.
    """

    weights: np.ndarray
    bias: np.ndarray
    recurrent: np.ndarray
    peepholes: np.ndarray


@dataclass(frozen=True)
class Network:
    """Bidirectional LSTM layers under a softmax over no beat, beat and downbeat.

    Parameters
    ----------
    layers : list of (Lstm, Lstm)
        Forwards and backwards.
    weights : np.ndarray, shape (2 * units, 3)
    bias : np.ndarray, shape (3,)
    """

    layers: list[tuple[Lstm, Lstm]]
    weights: np.ndarray
    bias: np.ndarray


@functools.cache
def installed_networks() -> list[Network]:
    """Load the ensemble.

    Returns
    -------
    list of Network

    Raises
    ------
    InputError
        If madmom, or one of its model files, is missing.
    """
    paths = []
    for folder in _madmom_folders():
        paths.extend(sorted(Path(folder).glob(_FILES)))
    if len(paths) != _NETWORKS:
        raise InputError('madmom\'s networks are not installed. Run pip install "mir-bench[madmom]".')
    return [_read_network(path) for path in paths]


def _madmom_folders() -> list[str]:
    """Where the package is installed, if it is."""
    if not has_madmom():
        return []
    spec = importlib.util.find_spec("madmom")
    if spec is None or spec.submodule_search_locations is None:
        return []
    return list(spec.submodule_search_locations)


class _Attributes:
    """Stands in for each of madmom's classes."""


class _Unpickler(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        if module.startswith("madmom."):
            return _Attributes
        if name == "_reconstruct":  # Its module has another name since numpy 2.
            return np.empty(0).__reduce__()[0]
        return super().find_class(module, name)


def _read_network(path: Path) -> Network:
    with path.open("rb") as file:
        *hidden, last = _Unpickler(file, encoding="latin1").load().layers
    layers = [(_join_gates(layer.fwd_layer), _join_gates(layer.bwd_layer)) for layer in hidden]
    return Network(layers, last.weights, last.bias.ravel())


def _join_gates(layer: Any) -> Lstm:
    """Stack the arrays of one of madmom's LSTM layers, which keeps each gate's apart."""
    weights = []
    biases = []
    recurrent = []
    peepholes = []
    for gate in (layer.input_gate, layer.forget_gate, layer.cell, layer.output_gate):
        weights.append(gate.weights)
        biases.append(gate.bias.ravel())
        recurrent.append(gate.recurrent_weights)
        if gate is not layer.cell:
            peepholes.append(gate.peephole_weights.ravel())
    return Lstm(
        weights=np.ascontiguousarray(np.hstack(weights), np.float32),
        bias=np.ascontiguousarray(np.hstack(biases), np.float32),
        recurrent=np.ascontiguousarray(np.hstack(recurrent), np.float32),
        peepholes=np.ascontiguousarray(np.stack(peepholes), np.float32),
    )
