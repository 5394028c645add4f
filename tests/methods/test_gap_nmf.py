import numpy as np
import pytest
from scipy import stats

from bench.methods.styles import gig
from bench.methods.styles.gap_nmf import GapNmf, normalise, supervised_activations
from tests.plain_gap_nmf import PlainGapNmf

CASES = [(0.1, 2, 3), (1, 1, 1), (1, 40, 0.002), (0.01, 0.5, 9), (2.5, 3, 20)]


def synthetic(rank, seed, frames=300):
    """As in Hoffman, Blei and Cook's first experiment."""
    rng = np.random.default_rng(seed)
    return rng.exponential(rng.gamma(0.1, 10, (36, rank)) @ rng.gamma(0.1, 10, (rank, frames))), rng


def tabulated(shape, rho, tau):
    arrays = np.array([rho, tau, rho, rho], np.float32)
    gig.tabulated_expectations(shape, *arrays)
    return arrays[2], arrays[3]


@pytest.mark.parametrize(("shape", "rho", "tau"), CASES)
def test_expectations_and_divergence_match_scipy(shape, rho, tau):
    oracle = stats.geninvgauss(shape, 2 * np.sqrt(rho * tau), scale=np.sqrt(tau / rho))
    expected = [oracle.mean(), 1 / oracle.expect(lambda y: 1 / y)]
    assert np.ravel(gig.expectations(shape, np.array([rho]), np.array([tau]))) == pytest.approx(
        expected, 1e-6
    )
    assert np.ravel(tabulated(shape, [rho], [tau])) == pytest.approx(expected, 2e-5)
    divergence = oracle.expect(lambda y: stats.gamma.logpdf(y, shape, scale=1 / 2) - oracle.logpdf(y))
    for kind in (np.float32, np.float64):
        arrays = np.array([[rho], [tau], expected[:1]], kind)
        assert gig.negative_divergence(shape, 2, *arrays) == pytest.approx(divergence, abs=1e-4)


def test_the_table_holds_over_the_whole_range():
    rho, tau = 10 ** np.random.default_rng(0).uniform((-2, -25), (9, 15), (20000, 2)).T
    np.testing.assert_allclose(tabulated(1.0, rho, tau), gig.expectations(1.0, rho, tau), rtol=2e-5)


def test_the_limits_where_bessel_functions_fail():
    mean, harmonic = gig.expectations(0.5, np.array([4.0, 1e10]), np.array([0, 9e10]))
    assert (mean, harmonic) == (pytest.approx([0.125, 3]), pytest.approx([0, 3]))


@pytest.mark.slow
@pytest.mark.parametrize(("rank", "seed"), [(3, 0), (6, 1), (9, 2), (9, 3)])
def test_the_bound_never_falls_and_the_rank_is_found(rank, seed):
    x, rng = synthetic(rank, seed)
    model = GapNmf(x, 50, rng)
    bounds = [model.fit(1).bound() for _ in range(100)]
    assert np.diff(bounds).min() > 0
    assert rank - 2 <= len(model.theta.mean) <= rank + 2


def test_the_fast_model_keeps_to_the_plain_one():
    x, rng = synthetic(5, 0, frames=120)
    ours = GapNmf(x, 20, rng)
    plain = PlainGapNmf(ours)
    for _ in range(60):
        ours.step()
        plain.step()
        assert ours.bound() == pytest.approx(plain.bound(), rel=1e-4, abs=0.05)  # The bound passes through 0.
    assert ours.theta.mean == pytest.approx(plain.theta.mean, rel=1e-3)


def test_silent_frames_do_no_harm():
    x, rng = synthetic(3, 0)
    x[:, 100:] = 0
    for data in (x, 0 * x):
        assert np.isfinite(GapNmf(data, 20, rng).fit(30).bound())


def test_supervised_activations_find_which_basis_plays():
    rng = np.random.default_rng(0)
    bases, playing = rng.gamma(0.3, 1, (6, 168)).astype(np.float32) + 1e-3, rng.integers(6, size=600)
    activations = supervised_activations(normalise(rng.exponential(bases[playing].T)), bases, bases, 10)
    assert activations.argmax(axis=1).tolist() == playing.tolist()
