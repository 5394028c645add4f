"""CPU time of the exact mapping beside brute force, and of the separation beside librosa's."""

import itertools
import time

import librosa
import numpy as np

from bench.methods.drums import separation
from bench.methods.drums.divergence import cell_divergences, transition_matrix
from bench.methods.drums.transdrums import TransDrums


def seconds(function, *arguments):
    start = time.process_time()
    function(*arguments)
    return time.process_time() - start


def song(rng, count, concentration):
    """110 bars of a random Markov chain. A low concentration gives few, strong transitions."""
    chain = rng.dirichlet(np.full(count, concentration), count)
    labels = rng.permutation(count).tolist()
    while len(labels) < 110:
        labels.append(rng.choice(count, p=chain[labels[-1]]))
    return np.array(labels)


def brute_force(base, source):
    costs = cell_divergences(transition_matrix(base), transition_matrix(source))
    orders = np.fromiter(itertools.permutations(range(len(costs))), (np.int8, len(costs))).T.copy()
    cells = itertools.product(range(len(costs)), repeat=2)
    return orders[:, sum(costs[i, k][orders[i], orders[k]] for i, k in cells).argmin()]


def main():
    rng, solve = np.random.default_rng(0), TransDrums().bijection
    solve(song(rng, 3, 1), song(rng, 3, 1))  # Compiles.
    for name, concentration in (("sparse", 0.2), ("dense", 100)):
        pairs = [(song(rng, 10, concentration), song(rng, 10, concentration)) for _ in range(30)]
        times = [seconds(solve, *pair) for pair in pairs]
        print(
            f"mapping, N = 10, {name} transitions: median {np.median(times):.4f} s, worst {max(times):.4f} s"
        )
    peer = seconds(brute_force, *pairs[0])
    print(f"brute force in numpy: {peer:.1f} s, {peer / np.median(times):.0f} times the dense median")
    noise = rng.standard_normal(20 * separation.RATE).astype(np.float32)
    separation.harmonic_samples(noise[:9999])
    librosa.effects.harmonic(noise[:9999])
    ours = seconds(separation.harmonic_samples, noise)
    theirs = seconds(lambda: librosa.effects.harmonic(noise, margin=separation.MARGIN))
    print(f"harmonic part of 20 s: {ours:.2f} s; librosa {theirs:.2f} s, {theirs / ours:.0f} times as long")


if __name__ == "__main__":
    main()
