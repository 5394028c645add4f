"""Trains part_tracker's note network on music that it composes, in about 25 CPU minutes.

apt-get install fluid-soundfont-gm musescore-general-soundfont-lossless csound-soundfont
pip install torch==2.13.0
python -m scripts.note_network.train
"""

import argparse
from pathlib import Path

import numpy as np
import torch
from threadpoolctl import threadpool_limits
from torch import nn

from bench.methods.parts.hearing import network
from bench.methods.parts.hearing.bands import FRAME_SECONDS
from scripts.note_network.players import FONTS, load_instruments
from scripts.note_network.rooms import Take, make_tails, record

_WIDTH, _FIRST_WIDTH = 32, 64
_CLIPS, _CLIP_FRAMES, _CLIP_PITCHES = 4, 80, 48
_RATE, _START_WEIGHT = 6e-3, 4.0


class Network(nn.Module):
    """`network.forward`, with gradients."""

    def __init__(self) -> None:
        super().__init__()
        self.harmonics = nn.Linear(2 * network.harmonic_bands().shape[1], _FIRST_WIDTH)
        self.register = nn.Parameter(torch.zeros(network.PITCHES, _FIRST_WIDTH))
        self.narrow = nn.Linear(_FIRST_WIDTH, _WIDTH)
        self.layers = nn.ModuleList(nn.Linear(3 * _WIDTH, _WIDTH) for _ in network.STEPS)
        self.pooled = nn.ModuleList(nn.Linear(_WIDTH, _WIDTH) for _ in network.POOLED_AFTER)
        self.answers = nn.Linear(_WIDTH, 2)
        self.answers.bias.data = torch.tensor([-3.5, -5.0])

    def forward(self, inputs: torch.Tensor, lowest: torch.Tensor) -> torch.Tensor:
        register = self.register[lowest[:, None, None] + torch.arange(inputs.shape[2])]
        state = self.narrow((self.harmonics(inputs) + register).relu_()).permute(0, 3, 1, 2)
        for index, (layer, (frames, semitones)) in enumerate(zip(self.layers, network.STEPS, strict=True)):
            kernel = layer.weight.view(_WIDTH, *((3, 1) if frames else (1, 3)), _WIDTH).permute(0, 3, 1, 2)
            spacing = (frames or 1, semitones or 1)
            state = state + nn.functional.conv2d(
                state.relu(), kernel, layer.bias, 1, (frames, semitones), spacing
            )
            if index in network.POOLED_AFTER:
                strongest = nn.functional.max_pool2d(state, (1, state.shape[3])).permute(0, 2, 3, 1)
                state = state + self.pooled[network.POOLED_AFTER.index(index)](strongest).permute(0, 3, 1, 2)
        return self.answers(state.permute(0, 2, 3, 1).relu())


def make_clip(take: Take, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray, int]:
    """The inputs, answers and lowest row of a stretch of time and pitch, for all players or for a seat."""
    view = 0 if rng.random() < 0.3 else rng.integers(len(take.notes))
    first = rng.integers(take.levels.shape[1] - _CLIP_FRAMES)
    levels = take.levels[[0, view], first : first + _CLIP_FRAMES] + np.float32(rng.uniform(-30, 10))
    answers = np.zeros((_CLIP_FRAMES, network.PITCHES, 2), np.float32)
    frames = first + np.arange(_CLIP_FRAMES)
    for onset, offset, pitch in take.notes[view] / [FRAME_SECONDS, FRAME_SECONDS, 1]:
        if onset > frames[-1] + 2 or offset < first - 2:
            continue
        own = answers[:, int(pitch) - network.LOWEST_PITCH]
        sounds = np.minimum(frames - onset, offset - frames) + 0.5
        np.maximum(own, np.column_stack([sounds, 1.25 - abs(frames - onset) / 1.6]).clip(0, 1), out=own)
    middle = take.notes[0][:, 2].mean() - network.LOWEST_PITCH + rng.normal(2, 9)
    lowest = int(np.clip(middle - _CLIP_PITCHES / 2, 0, network.PITCHES - _CLIP_PITCHES))
    rows = slice(lowest, lowest + _CLIP_PITCHES)
    return network.stack_harmonics(*levels.clip(0, 255), rows), answers[:, rows], lowest


def train(takes: list[Take], steps: int, seed: int) -> dict[str, np.ndarray]:
    torch.manual_seed(seed)
    model, rng = Network(), np.random.default_rng([seed, 2])
    matrices = {name for name, _ in model.named_parameters() if "weight" in name and "answers" not in name}
    inner, rest = (
        [p for n, p in model.named_parameters() if (n in matrices) == side] for side in (True, False)
    )
    optimisers = [
        torch.optim.Muon(inner, _RATE, weight_decay=0.02, adjust_lr_fn="match_rms_adamw"),
        torch.optim.AdamW(rest, _RATE / 2, weight_decay=0.02),
    ]
    schedules = [
        torch.optim.lr_scheduler.LambdaLR(o, lambda step: min((step + 1) / 60, 1, 1.5 * (1 - step / steps)))
        for o in optimisers
    ]
    weights, losses = torch.tensor([1.0, _START_WEIGHT]), []
    for step in range(steps):
        clips = [make_clip(takes[index], rng) for index in rng.integers(len(takes), size=_CLIPS)]
        inputs, answers, lowest = (torch.from_numpy(np.array(side)) for side in zip(*clips, strict=True))
        loss = nn.functional.binary_cross_entropy_with_logits(model(inputs, lowest), answers, weights)
        model.zero_grad()
        (100 * loss).backward()
        nn.utils.clip_grad_norm_(model.parameters(), 5.0)
        for optimiser, schedule in zip(optimisers, schedules, strict=True):
            optimiser.step()
            schedule.step()
        losses.append(loss.item())
        if step % 250 == 249:
            print(f"step {step + 1}: loss {np.mean(losses[-250:]):.5f}", flush=True)
    return {name: value.numpy().astype(np.float16) for name, value in model.state_dict().items()}


def make_takes(fonts: Path, count: int, seed: int) -> list[Take]:
    rng = np.random.default_rng([seed, 0])
    instruments, tails = load_instruments(fonts, rng), make_tails(rng)
    return [record(instruments, tails, seed, index) for index in range(count)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--fonts", type=Path, default=Path("/usr/share/sounds/sf2"), help="their folder")
    parser.add_argument("--pieces", type=int, default=1800, help="of 8 s each")
    parser.add_argument("--steps", type=int, default=4000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, default=network.WEIGHTS)
    options = parser.parse_args()
    if missing := [name for name in FONTS if not (options.fonts / name).is_file()]:
        parser.error(f"{options.fonts} lacks {', '.join(missing)}. --help names their packages.")
    takes = make_takes(options.fonts, options.pieces, options.seed)
    np.savez_compressed(options.out, **train(takes, options.steps, options.seed))


if __name__ == "__main__":
    torch.set_num_threads(1)
    with threadpool_limits(1):  # The order of sums, and so the weights, would depend on the threads.
        main()
