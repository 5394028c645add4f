"""chord_net's network and loss, written plainly in torch as a reference for the NumPy form.

It shares no code with that form. A state is (frames, passages, 12 roots, channels).
"""

import torch
from torch.nn import functional

from bench.tasks.chords.vocabulary import UNKNOWN

LAYERS = 4
BASS_WEIGHT = 0.3


def forward(inputs, weights, is_recurrent):
    """Logits of the chord, the bass and a change, from (frames, passages, channels, 12) inputs."""
    from_each_root = torch.stack([inputs.roll(-root, dims=3).flatten(2) for root in range(12)], dim=2)
    state = torch.relu(from_each_root @ weights["input"] + weights["input_bias"])
    for layer in range(LAYERS):
        shared = state @ weights[f"show{layer}"]
        context = torch.stack([shared.roll(-root, dims=2).flatten(2) for root in range(12)], dim=2)
        joined = torch.cat([state, context], dim=3)
        mean = torch.relu(joined @ weights[f"value{layer}"] + weights[f"value_bias{layer}"])
        if is_recurrent:
            gate = 0.5 - 0.499 * torch.tanh(joined @ weights[f"gate{layer}"] + weights[f"gate_bias{layer}"])
            if layer % 2 == 0:
                mean = running_mean(mean, gate)
            else:
                mean = running_mean(mean.flip(0), gate.flip(0)).flip(0)
        state = state + mean @ weights[f"back{layer}"]

    outputs = state @ weights["output"] + weights["output_bias"]
    qualities, no_chord, change, bass = outputs.split([outputs.shape[3] - 3, 1, 1, 1], dim=3)
    chord = torch.cat([qualities.transpose(2, 3).flatten(2), no_chord.mean(dim=2)], dim=2)
    return chord, bass[..., 0], change[..., 0].mean(dim=2)


def running_mean(values, gates):
    mean = torch.zeros_like(values[0])
    means = []
    for value, gate in zip(values, gates, strict=True):
        mean = gate * mean + (1 - gate) * value
        means.append(mean)
    return torch.stack(means)


def loss(inputs, targets, weights, is_recurrent):
    """The mean over all frames, from (frames, passages, 3) targets. An unknown target adds nothing."""
    chord, bass, change = forward(inputs, weights, is_recurrent)
    true_chord, true_bass, true_change = targets.unbind(dim=2)
    is_known = true_change != UNKNOWN
    change_loss = functional.binary_cross_entropy_with_logits(
        change[is_known], true_change[is_known].to(change.dtype), reduction="sum"
    )
    total = cross_entropy(chord, true_chord) + BASS_WEIGHT * cross_entropy(bass, true_bass) + change_loss
    return total / true_chord.numel()


def cross_entropy(logits, classes):
    return functional.cross_entropy(
        logits.flatten(0, 1), classes.flatten(), ignore_index=UNKNOWN, reduction="sum"
    )
