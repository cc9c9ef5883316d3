"""Low rank under mixture-of-Gaussians noise: its updates, and planted problems."""

import numpy as np
import paper_equations as paper
import pytest
from hsdenoise import core
from hsdenoise.core.degrade import degrade
from hsdenoise.core.engine import fit_model
from hsdenoise.core.methods.mog.learning import VariationalBayes
from hsdenoise.core.numerics.kernels.mixture import triangle_index
from hsdenoise.core.scene.run import Run
from hsdenoise.core.scene.source import ArraySource
from hsdenoise.core.scene.survey import survey
from planted_truth import components, fitted, textured
from scipy import special
from support import gain, noisy, planted


def slow_round(x, observed, model, weights, targets, prior):
    """One round, entry by entry: the two updates that the paper gives, and the others of Zhao et al."""
    bands, pixels = x.shape
    m, m_cov = model.means.astype(float), model.covariances[:, triangle_index(model.rank)]
    mm, old = m_cov + m[:, :, None] * m[:, None], model.mixture
    h, h_cov = paper.factor_rows(weights.T, targets.T, m, m_cov, model.precisions)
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

    weighted = shares * old.precisions * observed[..., None]  # the sums run over the set Omega
    targets = np.sum(weighted * (x[..., None] - old.means), 2)
    m, m_cov = paper.factor_rows(weighted.sum(2), targets, h, h_cov, model.precisions)
    energies = np.sum(m**2, 0) + np.diag(m_cov.sum(0)) + np.diag(hh.sum(0))
    theta = (prior + (bands + pixels) / 2) / (prior + energies / 2)

    sizes, firsts, seconds = (
        np.einsum("ijk,ij->k", shares, each) for each in (np.ones(x.shape), errors, squares)
    )
    beta = prior + sizes
    tau = (prior + sizes / 2) / (prior + (seconds - firsts**2 / beta) / 2)
    mu = firsts / beta
    mu -= np.average(mu, weights=beta * tau)  # departure: the noise has no common offset
    return h, m, m_cov, theta, beta / beta.sum(), mu, tau


def test_the_updates_are_the_papers():
    rng = np.random.default_rng(0)
    x = 3 * rng.standard_normal((9, 2)) @ rng.standard_normal((2, 14)) + rng.standard_t(3, (9, 14))
    x, learner = x.astype(np.float32), VariationalBayes(3, 0.01, 1, 0)
    observed = rng.random(x.shape) > 0.1
    model, _ = learner.start(x, x, 2)
    parts = [slice(0, 8), slice(8, 14)]
    states = [(np.ones_like(x[:, part]), x[:, part]) for part in parts]
    for _ in range(3):
        wanted = slow_round(x.astype(float), observed, model, *map(np.hstack, zip(*states)), 0.01)
        model, abundances = learner.step(model, x, observed, parts, states, Run(1))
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


def test_each_band_is_scaled_by_its_own_noise():
    clean, sigma = planted(32, 32, 40), np.random.default_rng(0).permutation(np.geomspace(0.01, 0.1, 40))
    cube = noisy(clean, sigma)
    scales = fitted("mog", cube, iterations=1).sigma
    assert scales / scales.mean() == pytest.approx(sigma / sigma.mean(), rel=0.2)
    assert gain(clean, core.mog(cube, weight_bands=False), core.mog(cube)) > 2


def rebuilt_bands(cube, **settings):
    """The result, and the bands that the log says share defects."""
    lines = []
    result = core.mog(cube, log=lines.append, **settings)
    return result, [line.split(" share")[0] for line in lines if "share dead lines" in line]


@pytest.mark.parametrize("mode", ["scene", "regions"])
@pytest.mark.parametrize("defect", ["dead columns", "dead rows", "stripes"])
def test_faint_lines_that_several_bands_share_go_at_no_cost(mode, defect):
    clean = textured(bands=60)
    sound = noisy(clean, 0.1)
    cube, shared = sound.copy(), np.s_[..., 20:24]
    if defect == "stripes":
        cube[:, ::9, 20:24] += 0.35
    else:
        cube.swapaxes(0, int(defect == "dead columns"))[[7, 16, 17, 40], :, 20:24] = 0
    result, bands = rebuilt_bands(cube, mode=mode)
    best, none = rebuilt_bands(sound, mode=mode)
    assert bands[0].startswith("Bands 21-24")
    assert not none
    assert gain(clean[shared], best[shared], result[shared]) > -1.5
    assert gain(clean, best, result) > -0.3


@pytest.mark.parametrize("ground", ["an outcrop", "small objects", "a strip"])
def test_ground_with_a_narrow_absorption_is_not_taken_for_a_defect(ground):
    clean, where = textured(bands=60), np.zeros((48, 48), bool)
    if ground == "small objects":
        where = np.kron(np.random.default_rng(0).random((24, 24)) < 0.06, np.ones((2, 2), bool))
    else:
        where[(np.s_[17:31] if ground == "an outcrop" else np.s_[:]), 20:28] = True
    clean[where] -= 0.25 * np.exp(-(((np.arange(60) - 40) / 2) ** 2))
    result, bands = rebuilt_bands(noisy(clean, 0.05))
    assert not bands
    assert abs(np.mean((result - clean)[where][:, 40])) < 0.1  # most of its depth stays


@pytest.mark.parametrize("name", ["sandiego", "urban"])
def test_the_dead_lines_of_the_papers_experiment_go(scenes, name):
    cube = pytest.importorskip("osgeo.gdal_array").LoadFile(str(scenes / "reference" / f"{name}.tif"))
    cube = np.moveaxis(cube, 0, 2).astype(np.float32)
    clean = (cube - cube.min((0, 1))) / np.ptp(cube, axis=(0, 1))
    damaged = degrade(clean, snr=10, snr_max=20, uniform=0.05, dead_lines=4, dead_line_bands=[69, 70, 71, 72])
    errors = np.mean((core.mog(damaged) - clean) ** 2, (0, 1))
    assert np.mean(-10 * np.log10(errors[69:73])) > 32


def test_components_too_faint_for_gene_ah_still_count():
    assert fitted("mog", noisy(1 + components([20, 1.6, 1.5, 1.4]), 1)).whole.rank == 5


def test_each_pixel_is_iterated_until_its_impulses_have_no_weight():
    clean, rng = planted(32, 32, 60), np.random.default_rng(2)
    gaussian = noisy(clean, 0.01)
    cube = np.where(rng.random(clean.shape) < 0.15, rng.random(clean.shape) < 0.5, gaussian)
    assert gain(clean, gaussian, core.mog(cube)) > 7
