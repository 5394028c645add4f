"""The drum network in torch, which works out its gradients."""

from dataclasses import dataclass

import numpy as np
import torch
from torch.nn import functional

from bench.methods.drums.network import ATTENDING, GAPS, HEADS, INPUTS, OUTPUTS, STRIDES, Weights
from bench.methods.drums.spectrum import BANDS

_CHANNELS, _WIDTH, _RECALLED = 16, 128, 48
_VOICE_WEIGHTS = torch.tensor([1, 1, 1, 0.6, 0.5, 0.7])
_STROKE_EMPHASIS = 2.0
_MASK_WEIGHT = 0.05


@dataclass(frozen=True)
class Learner:
    weights: Weights
    losses: list[tuple[float, float]]
    """Of the strokes and of the mask, at each step so far."""

    @classmethod
    def initial(cls, rng: np.random.Generator) -> "Learner":
        shapes = {
            f"patch{i}": (9 * (_CHANNELS if i else INPUTS), _CHANNELS, 1.4) for i in range(len(STRIDES))
        }
        shapes["frame"] = (_CHANNELS * BANDS // int(np.prod(STRIDES)), _WIDTH, 1)
        shapes |= {f"time{i}": (3 * _WIDTH, _WIDTH, 0.5) for i in range(len(GAPS))}
        shapes |= {"mask": (_WIDTH, (INPUTS + 1) * BANDS, 0.1), "output": (_WIDTH, len(OUTPUTS), 0.1)}
        shapes |= {f"ask{i}": (_WIDTH, 3 * _RECALLED, 0.7) for i in ATTENDING}
        shapes |= {f"recall{i}": (_RECALLED, _WIDTH, 0.2) for i in ATTENDING}
        weights = {f"{name}_bias": np.zeros(columns) for name, (_, columns, _) in shapes.items()}
        weights |= {name: rng.normal(0, g * rows**-0.5, (rows, n)) for name, (rows, n, g) in shapes.items()}
        weights["output_bias"] -= 3
        return cls({name: array.astype(np.float32) for name, array in weights.items()}, [])

    def gradients(self, inputs: np.ndarray, targets: np.ndarray) -> Weights:
        """From a batch of `corpus.mix`'s examples."""
        weights = {name: torch.from_numpy(array).requires_grad_() for name, array in self.weights.items()}
        struck, masks = forward(torch.from_numpy(inputs), weights)
        strokes, *powers = torch.from_numpy(targets).split([len(OUTPUTS), BANDS, BANDS, BANDS], dim=2)
        stroke_loss = functional.binary_cross_entropy_with_logits(
            struck, strokes, _VOICE_WEIGHTS, pos_weight=torch.tensor(_STROKE_EMPHASIS)
        )
        mask_loss = _mask_loss(torch.sigmoid(masks), *powers)
        (stroke_loss + _MASK_WEIGHT * mask_loss).backward()
        self.losses.append((stroke_loss.item(), mask_loss.item()))
        return {name: weight.grad.contiguous().numpy() for name, weight in weights.items()}


def forward(inputs: torch.Tensor, weights: dict[str, torch.Tensor]) -> tuple[torch.Tensor, torch.Tensor]:
    """`network.forward`, of (n, frames, bands, inputs)."""

    def layer(name: str, values: torch.Tensor) -> torch.Tensor:
        return functional.linear(values, weights[name].T, weights[f"{name}_bias"])

    state = inputs.permute(0, 3, 1, 2)
    for index, stride in enumerate(STRIDES):
        kernel = weights[f"patch{index}"].reshape(3, 3, -1, _CHANNELS).permute(3, 2, 0, 1)
        kernel = kernel.contiguous(memory_format=torch.channels_last)
        state = functional.conv2d(state, kernel, weights[f"patch{index}_bias"], (1, stride), 1).relu_()
    state = layer("frame", state.permute(0, 2, 3, 1).flatten(2))
    for index, gap in enumerate(GAPS):
        active = state.relu()
        padded = functional.pad(active, (0, 0, gap, gap))
        around = torch.cat([padded[:, : -2 * gap], active, padded[:, 2 * gap :]], dim=2)
        state = layer(f"time{index}", around).add_(state)
        if index in ATTENDING:
            asked = layer(f"ask{index}", functional.rms_norm(state, [_WIDTH], eps=1e-4))
            found = functional.scaled_dot_product_attention(
                *asked.unflatten(2, (3, HEADS, -1)).permute(2, 0, 3, 1, 4)
            )
            state = layer(f"recall{index}", found.transpose(1, 2).flatten(2)).add_(state)
    state = state.relu()
    factors = functional.pad(inputs.transpose(2, 3), (0, 0, 0, 1), value=1)
    return layer("output", state), (layer("mask", state).unflatten(2, (-1, BANDS)) * factors).sum(dim=2)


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
