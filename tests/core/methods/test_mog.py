"""Low rank under mixture-of-Gaussians noise: its updates, and planted problems."""

import numpy as np
import pytest
from hsdenoise import core
from hsdenoise.core.engine import fit_model
from hsdenoise.core.methods.mog.learning import VariationalBayes
from hsdenoise.core.numerics.kernels.mixture import triangle_index
from hsdenoise.core.scene.run import Run
from hsdenoise.core.scene.source import ArraySource
from hsdenoise.core.scene.survey import survey
from scipy import special
from support import gain, noisy, planted


def slow_round(x, model, weights, targets, prior):
    """One round of section 4.2, entry by entry."""
    bands, pixels = x.shape
    m, m_cov = model.means.astype(float), model.covariances[:, triangle_index(model.rank)]
    mm, gamma, old = m_cov + m[:, :, None] * m[:, None], np.diag(model.precisions), model.mixture
    h_cov = np.array([np.linalg.inv(np.tensordot(weights[:, j], mm, 1) + gamma) for j in range(pixels)])
    h = np.array([h_cov[j] @ (targets[:, j] @ m) for j in range(pixels)])
    hh = h_cov + h[:, :, None] * h[:, None]

    errors, squares = x - m @ h.T, np.empty(x.shape)
    shares = np.empty((bands, pixels, len(old.means)))
    log_tau = special.digamma(old.shapes) - np.log(old.rates)
    log_omega = special.digamma(old.counts) - special.digamma(old.counts.sum())
    for i, j in np.ndindex(x.shape):
        squares[i, j] = x[i, j] ** 2 - 2 * x[i, j] * (m[i] @ h[j]) + np.trace(mm[i] @ hh[j])
        expected = (
            old.precisions * (squares[i, j] - 2 * errors[i, j] * old.means + old.means**2) + 1 / old.counts
        )
        shares[i, j] = special.softmax(log_omega + log_tau / 2 - expected / 2)

    weighted = shares * old.precisions
    m_cov = np.array([np.linalg.inv(np.tensordot(weighted[i].sum(1), hh, 1) + gamma) for i in range(bands)])
    m = np.array(
        [m_cov[i] @ (np.sum(weighted[i] * (x[i, :, None] - old.means), 1) @ h) for i in range(bands)]
    )
    energies = np.sum(m**2, 0) + np.diag(m_cov.sum(0)) + np.diag(hh.sum(0))
    theta = (prior + (bands + pixels) / 2) / (prior + energies / 2)

    sizes, firsts, seconds = (
        np.einsum("ijk,ij->k", shares, each) for each in (np.ones(x.shape), errors, squares)
    )
    beta = prior + sizes
    tau = (prior + sizes / 2) / (prior + (seconds - firsts**2 / beta) / 2)
    mu = firsts / beta
    return h, m, m_cov, theta, beta / beta.sum(), mu - np.average(mu, weights=beta * tau), tau


def test_the_updates_are_the_papers():
    rng = np.random.default_rng(0)
    x = 3 * rng.standard_normal((9, 2)) @ rng.standard_normal((2, 14)) + rng.standard_t(3, (9, 14))
    x, learner = x.astype(np.float32), VariationalBayes(3, 0.01, 1, 0)
    model, _ = learner.start(x, x, 2)
    parts = [slice(0, 8), slice(8, 14)]
    states = [(np.ones_like(x[:, part]), x[:, part]) for part in parts]
    for _ in range(3):
        wanted = slow_round(x.astype(float), model, *map(np.hstack, zip(*states)), 0.01)
        model, abundances = learner.step(model, x, parts, states, Run(1))
        noise, covariances = model.mixture, model.covariances[:, triangle_index(2)]
        found = (
            abundances.T,
            model.means,
            covariances,
            model.precisions,
            noise.shares,
            noise.means,
            noise.precisions,
        )
        for mine, slow in zip(found, wanted):
            assert np.allclose(mine, slow, rtol=2e-3, atol=1e-4)


@pytest.mark.parametrize("rank", [None, 9])
def test_a_planted_rank_and_mixture_are_recovered(rank):
    rng = np.random.default_rng(0)
    clean = rng.dirichlet(np.full(5, 0.3), (40, 40)) @ rng.random((5, 60))
    kinds = rng.choice(2, clean.shape, p=[0.9, 0.1])
    cube = (
        clean + np.array([0, 0.05])[kinds] + np.array([0.01, 0.2])[kinds] * rng.standard_normal(clean.shape)
    )
    lines, method = [], core.get_method("mog")
    scene = survey(ArraySource(cube), Run(1, lines.append))
    model = fit_model(scene, method, method.settings(rank=rank, gaussians=2, weight_bands=False))
    mixture, unit = model.whole.mixture, model.sigma[0] * scene.unit
    assert model.whole.rank == 5
    assert mixture.shares == pytest.approx([0.9, 0.1], abs=0.01)
    assert mixture.means * unit == pytest.approx([0, 0.05], abs=0.005)
    assert unit / np.sqrt(mixture.precisions) == pytest.approx([0.01, 0.2], rel=0.05)
    assert f"Rank: 5, from {rank or 5} at the start." in lines
    assert sum("with mean" in line for line in lines) == 2


@pytest.mark.parametrize("mode", ["scene", "regions"])
def test_impulses_stripes_and_dead_lines_go(mode):
    clean, rng = planted(40, 40, 60), np.random.default_rng(2)
    gaussian = noisy(clean, 0.02)
    cube = gaussian.copy()
    cube[..., 10:15][rng.random((40, 40, 5)) < 0.15] = 1
    cube[:, ::7, 30] += 0.2
    cube[:, 20:22, 45:49] = 0
    result = core.mog(cube, mode=mode)
    assert gain(clean, gaussian, result) > 9
    assert np.abs(result - clean)[:, 20:22, 45:49].mean() < 0.01


def test_regions_have_lower_ranks_and_gain_by_them():
    rng = np.random.default_rng(0)
    clean = rng.random((6, 40))[rng.integers(0, 6, (40, 40))]
    cube = noisy(clean, 0.02)
    assert gain(clean, core.mog(cube), core.mog(cube, mode="regions", regions=16)) > 3
