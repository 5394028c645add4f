import numpy as np
import pytest

from bench.methods.dsp import hpss


def cost(power, harmonic, percussive):
    """J as the paper defines it, with zeros beyond the edges."""
    power, h, p = (np.asarray(x, float) for x in (power, harmonic, percussive))
    divergence = np.sum(power * np.log(power / (h + p)) - power + h + p)
    in_time = np.diff(np.pad(np.sqrt(h), ((1, 1), (0, 0))), axis=0) ** 2
    in_frequency = np.diff(np.pad(np.sqrt(p), ((0, 0), (1, 1))), axis=1) ** 2
    return divergence + (in_time.sum() + in_frequency.sum()) / (2 * hpss.SIGMA**2)


@pytest.fixture
def power():
    return np.random.default_rng(0).gamma(0.5, size=(40, 30)).astype(np.float32) + 1e-4


def test_the_cost_never_rises(power):
    costs = [cost(power, *hpss.separate(power, iterations)) for iterations in range(40)]
    assert np.all(np.diff(costs) <= 1e-6 * costs[0])
    assert costs[-1] < 0.5 * costs[0]


def test_the_kernel_equals_the_published_update_in_plain_numpy(power):
    def step(x, mask, axis):
        root = np.pad(np.sqrt(x), 1)
        b = (np.roll(root, 1, axis) + np.roll(root, -1, axis))[1:-1, 1:-1] / 0.3**2
        a, c = 2 / 0.3**2 + 2, 2 * mask * power
        return ((b + np.sqrt(b**2 + 4 * a * c)) / (2 * a)) ** 2

    h = p = power.astype(float) / 2
    for _ in range(10):
        h, p = step(h, h / (h + p), 0), step(p, p / (h + p), 1)
    np.testing.assert_allclose(hpss.separate(power, 10), (h, p), rtol=1e-3)


@pytest.mark.parametrize("gain", [1e-12, 1e12])
def test_masks_do_not_depend_on_gain(power, gain):
    masks = [hpss.harmonic_mask(*hpss.separate(power * np.float32(g))) for g in (1, gain)]
    np.testing.assert_allclose(*masks, atol=1e-4)


@pytest.mark.parametrize("algorithm", ["iterative", "median"])
def test_a_tone_stays_and_a_click_goes(algorithm):
    tone = np.sin(2 * np.pi * 440 * np.arange(44100) / 4410).astype(np.float32)
    click = np.zeros_like(tone)
    click[20000] = 1
    assert np.std(hpss.harmonic_part(tone, 1024, algorithm) - tone) < 0.1 * np.std(tone)
    assert np.sum(hpss.harmonic_part(click, 1024, algorithm) ** 2) < 0.01


@pytest.mark.parametrize("length", [1, 7, 512, 1024, 1025])
def test_silence_of_any_length_stays_silence(length):
    assert hpss.harmonic_part(np.zeros(length, np.float32), 1024, "iterative").tolist() == [0] * length
