"""Trains part_tracker's note network on music that it composes, in about 25 CPU minutes.

apt-get install fluid-soundfont-gm musescore-general-soundfont-lossless csound-soundfont
pip install torch==2.13.0
python -m scripts.note_network.train
"""

import argparse
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from threadpoolctl import threadpool_limits
from torch import nn

from bench.methods.parts.hearing import network
from bench.methods.parts.hearing.bands import FRAME_SECONDS
from scripts.note_network.model import Network
from scripts.note_network.players import FONTS, load_instruments
from scripts.note_network.rooms import Take, make_tails, record

_BATCH_SIZE = 4
_CLIP_FRAMES = 80
_CLIP_PITCHES = 48
_LEARNING_RATE = 6e-3
_WARM_UP_STEPS = 60
_ONSET_WEIGHT = 4.0
_REPORT_STEPS = 250


def make_targets(notes: np.ndarray, first_frame: int) -> np.ndarray:
    """(frames, PITCHES, 2) from 0 to 1: how far one of (n, 3) notes sounds, and how far one starts."""
    targets = np.zeros((_CLIP_FRAMES, network.PITCHES, 2), np.float32)
    frames = first_frame + np.arange(_CLIP_FRAMES)
    for onset, offset, pitch in notes / [FRAME_SECONDS, FRAME_SECONDS, 1]:
        if onset > frames[-1] + 2 or offset < first_frame - 2:
            continue
        sounds = np.minimum(frames - onset, offset - frames) + 0.5
        starts = 1.25 - abs(frames - onset) / 1.6
        at_pitch = targets[:, int(pitch) - network.LOWEST_PITCH]
        np.maximum(at_pitch, np.column_stack([sounds, starts]).clip(0, 1), out=at_pitch)
    return targets


def make_clip(take: Take, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray, int]:
    """The inputs, targets and lowest pitch row of a random clip, for all players or for one seat."""
    source = 0  # The mixture.
    if rng.random() >= 0.3:
        source = int(rng.integers(len(take.notes)))
    first = int(rng.integers(take.levels.shape[1] - _CLIP_FRAMES))
    gain = np.float32(rng.uniform(-30, 10))
    levels, own_levels = (take.levels[[0, source], first : first + _CLIP_FRAMES] + gain).clip(0, 255)
    middle = take.notes[0][:, 2].mean() - network.LOWEST_PITCH + rng.normal(2, 9)
    lowest = int(np.clip(middle - _CLIP_PITCHES / 2, 0, network.PITCHES - _CLIP_PITCHES))
    rows = slice(lowest, lowest + _CLIP_PITCHES)
    targets = make_targets(take.notes[source], first)
    return network.stack_harmonics(levels, own_levels, rows), targets[:, rows], lowest


def compute_loss(model: Network, clips: list[tuple[np.ndarray, np.ndarray, int]]) -> torch.Tensor:
    """The mean binary cross-entropy of a batch of `make_clip`'s clips."""
    inputs, targets, lowest_rows = zip(*clips, strict=True)
    logits = model(torch.from_numpy(np.array(inputs)), torch.tensor(lowest_rows))
    weights = torch.tensor([1.0, _ONSET_WEIGHT])
    return nn.functional.binary_cross_entropy_with_logits(
        logits, torch.from_numpy(np.array(targets)), weights
    )


def make_optimisers(model: Network) -> list[torch.optim.Optimizer]:
    """Muon for the hidden matrices, and AdamW for the other parameters."""
    matrices = []
    others = []
    for name, parameter in model.named_parameters():
        if "weight" in name and "answers" not in name:
            matrices.append(parameter)
        else:
            others.append(parameter)
    return [
        torch.optim.Muon(matrices, _LEARNING_RATE, weight_decay=0.02, adjust_lr_fn="match_rms_adamw"),
        torch.optim.AdamW(others, _LEARNING_RATE / 2, weight_decay=0.02),
    ]


def train(takes: list[Take], steps: int, seed: int) -> network.Weights:
    def rate_factor(step: int) -> float:
        return min((step + 1) / _WARM_UP_STEPS, 1, 1.5 * (1 - step / steps))

    torch.manual_seed(seed)
    rng = np.random.default_rng([seed, 2])
    model = Network()
    optimisers = make_optimisers(model)
    schedules = [torch.optim.lr_scheduler.LambdaLR(optimiser, rate_factor) for optimiser in optimisers]
    losses = []
    for step in range(1, steps + 1):
        clips = [make_clip(takes[index], rng) for index in rng.integers(len(takes), size=_BATCH_SIZE)]
        loss = compute_loss(model, clips)
        model.zero_grad()
        (100 * loss).backward()
        nn.utils.clip_grad_norm_(model.parameters(), 5.0)
        for optimiser, schedule in zip(optimisers, schedules, strict=True):
            optimiser.step()
            schedule.step()
        losses.append(loss.item())
        if step % _REPORT_STEPS == 0:
            print(f"step {step}: loss {np.mean(losses[-_REPORT_STEPS:]):.5f}", flush=True)
    return {name: value.numpy().astype(np.float16) for name, value in model.state_dict().items()}


def make_takes(fonts: Path, count: int, seed: int) -> list[Take]:
    rng = np.random.default_rng([seed, 0])
    instruments = load_instruments(fonts, rng)
    tails = make_tails(rng)
    return [record(instruments, tails, seed, index) for index in range(count)]


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--fonts", type=Path, default=Path("/usr/share/sounds/sf2"), help="their folder")
    parser.add_argument("--pieces", type=int, default=1800, help="of 8 s each")
    parser.add_argument("--steps", type=int, default=4000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, default=network.WEIGHTS)
    options = parser.parse_args(arguments)
    missing = [name for name in FONTS if not (options.fonts / name).is_file()]
    if missing:
        parser.error(f"{options.fonts} lacks {', '.join(missing)}. --help names their packages.")
    torch.set_num_threads(1)
    with threadpool_limits(1):  # The order of sums, and so the weights, would depend on the threads.
        takes = make_takes(options.fonts, options.pieces, options.seed)
        weights = train(takes, options.steps, options.seed)
    np.savez_compressed(options.out, allow_pickle=False, **weights)


if __name__ == "__main__":
    main()
