"""The note network of methods/parts/hearing in torch, which works out its gradients."""

import torch
from torch import nn
from torch.nn import functional

from bench.methods.parts.hearing.network import DILATIONS, PITCHES, POOLED_AFTER, harmonic_bands

_WIDTH = 32
_FIRST_WIDTH = 64


class Network(nn.Module):
    """The names of its parameters are the keys of the weights file."""

    def __init__(self) -> None:
        super().__init__()
        self.harmonics = nn.Linear(2 * harmonic_bands().shape[1], _FIRST_WIDTH)
        self.register = nn.Parameter(torch.zeros(PITCHES, _FIRST_WIDTH))
        self.narrow = nn.Linear(_FIRST_WIDTH, _WIDTH)
        self.layers = nn.ModuleList([nn.Linear(3 * _WIDTH, _WIDTH) for _ in DILATIONS])
        self.pooled = nn.ModuleList([nn.Linear(_WIDTH, _WIDTH) for _ in POOLED_AFTER])
        self.answers = nn.Linear(_WIDTH, 2)
        self.answers.bias.data = torch.tensor([-3.5, -5.0])  # Few cells hold a note, and fewer an onset.

    def forward(self, inputs: torch.Tensor, lowest_rows: torch.Tensor) -> torch.Tensor:
        """(clips, frames, pitches, 2) logits, from each clip's `stack_harmonics` and its lowest pitch row."""
        register = self.register[lowest_rows[:, None, None] + torch.arange(inputs.shape[2])]
        wide = (self.harmonics(inputs) + register).relu_()
        state = self.narrow(wide).permute(0, 3, 1, 2)  # (clips, channels, frames, pitches)
        for index, (frames, semitones) in enumerate(DILATIONS):
            layer = self.layers[index]
            kernel_size = (3, 1) if frames else (1, 3)
            kernel = layer.weight.view(_WIDTH, *kernel_size, _WIDTH).permute(0, 3, 1, 2)
            dilation = (max(frames, 1), max(semitones, 1))
            state = state + functional.conv2d(
                state.relu(), kernel, layer.bias, padding=(frames, semitones), dilation=dilation
            )
            if index in POOLED_AFTER:
                strongest = functional.max_pool2d(state, (1, state.shape[3])).permute(0, 2, 3, 1)
                state = state + self.pooled[POOLED_AFTER.index(index)](strongest).permute(0, 3, 1, 2)
        return self.answers(state.permute(0, 2, 3, 1).relu())
