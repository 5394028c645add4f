"""Impulse responses in SOFA (AES69), which is HDF5. Not through sofar, which refuses files that bend it."""

from pathlib import Path
from typing import Any

import numpy as np

from bench.errors import InputError, describe

_MOST_SAMPLES = 1 << 28
_RATES = (4000, 768_000)


def read_sofa(path: Path) -> tuple[list[np.ndarray], int, np.ndarray]:
    """Each measurement's (2, m) response, their rate, and (n, 3) unit vectors from listener to source.

    The axes of the vectors point ahead of the listener, to the left, and up.
    """
    import h5py

    if not h5py.is_hdf5(path):
        raise InputError(f"{path} is not a SOFA file. Give one, or a folder of stereo responses.")
    try:
        with h5py.File(path) as file:
            responses, rate = _responses(file)
            return responses, rate, _directions(file, len(responses))
    except (OSError, KeyError, ValueError, TypeError, RuntimeError) as error:
        cause = str(error) if isinstance(error, ValueError) else describe(error)
        raise InputError(f"{path} is not a usable SOFA file: {cause}.") from None


def _responses(file: Any) -> tuple[list[np.ndarray], int]:
    if "Data.IR" not in file:
        raise ValueError("it holds no impulse responses (Data.IR)")
    stored = file["Data.IR"]
    if stored.size > _MOST_SAMPLES:
        raise ValueError(f"it holds more than the limit of {_MOST_SAMPLES:,} samples")
    if stored.ndim < 3 or stored.shape[1] != 2:
        raise ValueError(f"its responses have the shape {stored.shape}, and must be to two receivers")
    if stored.ndim > 3 and 1 not in stored.shape[2:]:
        raise ValueError("it has several emitters. Export one measurement for each")
    responses = np.asarray(stored, np.float32).reshape(len(stored), 2, -1)
    if not (np.isfinite(responses).all() and responses.any(axis=(1, 2)).all() and len(responses)):
        raise ValueError("a response is silent or not a number")
    rate = float(np.ravel(file["Data.SamplingRate"])[0])
    if not _RATES[0] <= rate <= _RATES[1]:
        raise ValueError(f"its sample rate is {rate:g} Hz")
    delays = np.broadcast_to(np.reshape(file.get("Data.Delay", [0, 0]), (-1, 2)), (len(responses), 2))
    delays = np.rint(delays - delays.min(axis=1, keepdims=True)).astype(int)
    if not 0 <= delays.min() <= delays.max() <= rate:
        raise ValueError("its Data.Delay is over a second")
    return [
        np.array([np.pad(ear, (delay, pair.max() - delay)) for ear, delay in zip(both, pair, strict=True)])
        for both, pair in zip(responses, delays, strict=True)
    ], round(rate)


def _directions(file: Any, count: int) -> np.ndarray:
    """Some conventions move the source, and others turn the listener."""
    if "SourcePosition" not in file:
        raise ValueError("it does not say where its sources are (SourcePosition)")
    towards = _cartesian(file["SourcePosition"])
    if "ListenerPosition" in file:
        towards = towards - _cartesian(file["ListenerPosition"])
    view = _cartesian(file["ListenerView"]) if "ListenerView" in file else np.array([[1.0, 0, 0]])
    turned = (towards[:, 0] + 1j * towards[:, 1]) * np.exp(-1j * np.arctan2(view[:, 1], view[:, 0]))
    vectors = np.column_stack(np.broadcast_arrays(turned.real, turned.imag, towards[:, 2]))
    if len(vectors) not in (1, count) or not np.isfinite(vectors).all():
        raise ValueError("its positions do not fit its measurements")
    return np.broadcast_to(vectors / (np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-12), (count, 3))


def _cartesian(variable: Any) -> np.ndarray:
    points = np.asarray(variable, float).reshape(-1, 3)
    if "spherical" not in str(variable.attrs.get("Type", "")).lower():
        return points
    azimuth, elevation = np.radians(points[:, :2].T)
    along = np.cos(elevation)
    return points[:, 2:] * np.column_stack(
        [along * np.cos(azimuth), along * np.sin(azimuth), np.sin(elevation)]
    )
