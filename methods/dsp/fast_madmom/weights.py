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
    spec = importlib.util.find_spec("madmom") if has_madmom() else None
    folders = spec.submodule_search_locations or [] if spec else []
    paths = [path for folder in folders for path in sorted(Path(folder).glob(_FILES))]
    if len(paths) != _NETWORKS:
        raise InputError('madmom\'s networks are not installed. Run pip install "mir-bench[madmom]".')
    return [_read_network(path) for path in paths]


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
    gates = layer.input_gate, layer.forget_gate, layer.cell, layer.output_gate
    arrays = (
        np.hstack([gate.weights for gate in gates]),
        np.hstack([gate.bias.ravel() for gate in gates]),
        np.hstack([gate.recurrent_weights for gate in gates]),
        np.stack([gate.peephole_weights.ravel() for gate in gates if gate is not layer.cell]),
    )
    return Lstm(*(np.ascontiguousarray(array, np.float32) for array in arrays))
