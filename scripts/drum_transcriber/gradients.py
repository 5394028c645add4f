"""The drum network in torch, which works out its gradients."""

from dataclasses import dataclass

import numpy as np
import torch
from torch.nn import functional

from bench.methods.drums.network import ATTENTION_LAYERS, DILATIONS, HEADS, INPUTS, OUTPUTS, STRIDES, Weights
from bench.methods.drums.spectrum import BANDS

_CHANNELS = 16
_WIDTH = 128
_ATTENTION_WIDTH = 48
_VOICE_WEIGHTS = torch.tensor([1, 1, 1, 0.6, 0.5, 0.7])
_STROKE_EMPHASIS = 2.0
_MASK_WEIGHT = 0.05


@dataclass(frozen=True)
class Learner:
    """The weights as arrays, with their gradients, as `optimiser.train` takes them."""

    weights: Weights

    @classmethod
    def initial(cls, rng: np.random.Generator) -> "Learner":
        weights = {}
        layers = _layers()
        for name, (_, outputs, _) in layers.items():
            weights[f"{name}_bias"] = np.zeros(outputs, np.float32)
        for name, (inputs, outputs, gain) in layers.items():
            weights[name] = rng.normal(0, gain * inputs**-0.5, (inputs, outputs)).astype(np.float32)
        weights["output_bias"] -= 3  # Few frames hold a stroke.
        return cls(weights)

    def gradients(self, inputs: np.ndarray, targets: np.ndarray) -> Weights:
        """From a batch of `corpus.mix`'s examples."""
        weights = {name: torch.from_numpy(array).requires_grad_() for name, array in self.weights.items()}
        loss = compute_loss(torch.from_numpy(inputs), torch.from_numpy(targets), weights)
        gradients = {}
        for name, gradient in zip(weights, torch.autograd.grad(loss, list(weights.values())), strict=True):
            gradients[name] = gradient.contiguous().numpy()
        return gradients


def _layers() -> dict[str, tuple[int, int, float]]:
    """Each layer's numbers of inputs and outputs, and the gain of its initial weights."""
    layers: dict[str, tuple[int, int, float]] = {}
    channels = INPUTS
    for index in range(len(STRIDES)):
        layers[f"patch{index}"] = (9 * channels, _CHANNELS, 1.4)
        channels = _CHANNELS
    layers["frame"] = (_CHANNELS * BANDS // int(np.prod(STRIDES)), _WIDTH, 1)
    for index in range(len(DILATIONS)):
        layers[f"time{index}"] = (3 * _WIDTH, _WIDTH, 0.5)
    layers["mask"] = (_WIDTH, (INPUTS + 1) * BANDS, 0.1)
    layers["output"] = (_WIDTH, len(OUTPUTS), 0.1)
    for index in ATTENTION_LAYERS:
        layers[f"ask{index}"] = (_WIDTH, 3 * _ATTENTION_WIDTH, 0.7)
    for index in ATTENTION_LAYERS:
        layers[f"recall{index}"] = (_ATTENTION_WIDTH, _WIDTH, 0.2)
    return layers


def compute_loss(
    inputs: torch.Tensor, targets: torch.Tensor, weights: dict[str, torch.Tensor]
) -> torch.Tensor:
    """The cross-entropy of the strokes, plus the error of the mask."""
    stroke_logits, mask_logits = forward(inputs, weights)
    strokes, drums, rest, mix = targets.split([len(OUTPUTS), BANDS, BANDS, BANDS], dim=2)
    stroke_loss = functional.binary_cross_entropy_with_logits(
        stroke_logits, strokes, _VOICE_WEIGHTS, pos_weight=torch.tensor(_STROKE_EMPHASIS)
    )
    return stroke_loss + _MASK_WEIGHT * _mask_loss(torch.sigmoid(mask_logits), drums, rest, mix)


def forward(inputs: torch.Tensor, weights: dict[str, torch.Tensor]) -> tuple[torch.Tensor, torch.Tensor]:
    """`network.forward` of (n, frames, bands, 3) inputs: the logits of the strokes, and those of the mask."""

    def linear(name: str, values: torch.Tensor) -> torch.Tensor:
        return functional.linear(values, weights[name].T, weights[f"{name}_bias"])

    state = inputs.permute(0, 3, 1, 2)
    for index, stride in enumerate(STRIDES):
        kernel = weights[f"patch{index}"].reshape(3, 3, -1, _CHANNELS).permute(3, 2, 0, 1)
        kernel = kernel.contiguous(memory_format=torch.channels_last)
        bias = weights[f"patch{index}_bias"]
        state = functional.conv2d(state, kernel, bias, stride=(1, stride), padding=1).relu_()
    state = linear("frame", state.permute(0, 2, 3, 1).flatten(2))

    for index, dilation in enumerate(DILATIONS):
        active = state.relu()
        padded = functional.pad(active, (0, 0, dilation, dilation))
        taps = torch.cat([padded[:, : -2 * dilation], active, padded[:, 2 * dilation :]], dim=2)
        state = linear(f"time{index}", taps).add_(state)
        if index in ATTENTION_LAYERS:
            projections = linear(f"ask{index}", functional.rms_norm(state, [_WIDTH], eps=1e-4))
            queries, keys, values = projections.unflatten(2, (3, HEADS, -1)).permute(2, 0, 3, 1, 4)
            attended = functional.scaled_dot_product_attention(queries, keys, values)
            state = linear(f"recall{index}", attended.transpose(1, 2).flatten(2)).add_(state)
    state = state.relu()

    inputs_and_one = functional.pad(inputs.transpose(2, 3), (0, 0, 0, 1), value=1)
    stroke_logits = linear("output", state)
    coefficients = linear("mask", state).unflatten(2, (-1, BANDS))
    return stroke_logits, (coefficients * inputs_and_one).sum(dim=2)


def _mask_loss(
    mask: torch.Tensor, drums: torch.Tensor, rest: torch.Tensor, mix: torch.Tensor
) -> torch.Tensor:
    """The log of the error that is left when the masked mix is taken for the drums.

    Half of it counts each band alone, or cymbals, which have little energy, would never be removed.
    """
    errors = (mask * (mask * mix - (mix + drums - rest)) + drums).sum(dim=1).clamp(min=0)
    whole = mix.sum(dim=1)
    floor = 0.02 * whole + 1e-6 * whole.sum(dim=1, keepdim=True)
    overall = torch.log((errors + floor).sum(dim=1) / whole.sum(dim=1)).mean()
    return (overall + torch.log((errors + floor) / (whole + floor)).mean()) / 2
