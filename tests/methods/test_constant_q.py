import numpy as np
import pytest
import scipy.signal

from bench.methods.dsp.constant_q import energy_by_cent, filter_power, output_energy

RATE, HOP, Q = 4410, 441, 60


@pytest.mark.parametrize("frequency", [55.0, 311.1, 1661.2])
def test_power_equals_convolution_with_a_windowed_sinusoid(frequency):
    rng = np.random.default_rng(0)
    samples = (rng.normal(size=20 * RATE) * np.repeat(rng.random(20), RATE)).astype(np.float32)
    half = round(Q * RATE / frequency / 2)
    window = scipy.signal.windows.hann(2 * half + 1)
    kernel = window / window.sum() * np.exp(2j * np.pi * frequency * np.arange(-half, half + 1) / RATE)
    output = np.abs(scipy.signal.fftconvolve(samples, kernel, "same")) ** 2
    expected = np.convolve(output, np.ones(HOP) / HOP, "same")[::HOP]
    found = filter_power(samples, RATE, HOP, np.array([frequency]), Q)[:-1, 0]
    assert np.linalg.norm(found - expected) < 0.07 * np.linalg.norm(expected)


def test_output_energy_is_the_sum_over_frames_and_filters():
    samples = np.pad(np.random.default_rng(1).normal(size=5 * RATE), RATE).astype(np.float32)
    frequencies = np.array([55.0, 440.0, 1500.0])
    expected = HOP * filter_power(samples, RATE, HOP, frequencies, Q).sum()
    assert output_energy(energy_by_cent(samples, RATE), frequencies, Q) == pytest.approx(expected, rel=1e-2)
