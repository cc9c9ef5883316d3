"""Probabilistic low-rank restoration: Wei, Nie and Tian (2019).

The cube is a product of endmembers and abundances, plus noise from a mixture of Gaussians. All are inferred
by variational Bayes. The broad Gaussians take up impulses, stripes and dead lines, which then get almost
no weight in the fit.
"""

from __future__ import annotations

import numpy as np

from ...method import Method
from ...noise.model import Noise, estimate_noise
from ...noise.rank import gene_ah
from ...numerics.clustering import kmeans
from ...scene import Scene
from ...text import tr
from .learning import VariationalBayes
from .model import MogModel, Regions
from .outliers import replace_outliers
from .posterior import Factorisation
from .settings import MogSettings

_SAMPLE_PIXELS = 16_384  # that the model is learned from; every round visits them all
_SAMPLE_VALUES = 3_200_000  # fewer pixels where there are over 200 bands, to bound the memory
_REGION_PIXELS = 1500  # of the sample, for each region that is made by default
_MIN_REGION_PIXELS = 64  # a smaller region is left to the whole scene's model
_MIN_RELATIVE_NOISE = 1e-4  # of a band's level; float32 resolves no more


def fit(scene: Scene, settings: MogSettings) -> MogModel:
    run = scene.run
    noise = estimate_noise(scene)
    spectra = _sample(scene)
    with run.stage(0, 0.1):
        cleaned, noise = replace_outliers(spectra, noise, run)
    floor = _MIN_RELATIVE_NOISE * np.sqrt(np.mean(cleaned**2, 0, dtype=np.float64))
    covariance = noise.covariance + np.diag(np.maximum(floor**2 - noise.sigma**2, 0))
    sigma = np.sqrt(np.diag(covariance))
    if not settings.weight_bands:
        sigma[:] = np.sqrt(np.mean(sigma**2))
    noise = Noise(covariance / np.outer(sigma, sigma))
    sigma = sigma.astype(np.float32)
    spectra, cleaned = (np.divide(each.T, sigma[:, None], order="C") for each in (spectra, cleaned))
    learner = VariationalBayes(settings.gaussians, settings.prior, settings.iterations, settings.tolerance)

    def learn(pixels: np.ndarray | slice) -> Factorisation:
        some = cleaned[:, pixels]
        rank = settings.rank or gene_ah(some.T, noise, settings.max_rank, settings.false_alarm)
        model = learner.fit(spectra[:, pixels], some, min(rank, *some.shape), run)
        _log(scene, rank, model, float(np.median(sigma)))
        return model

    with run.stage(0.1, 1 if settings.mode == "scene" else 0.5):
        whole = learn(slice(None))
    if settings.mode == "scene":
        return MogModel(sigma, whole)
    abundances = whole.abundances(spectra)
    forward = np.linalg.qr(whole.means)[1].T
    wanted = settings.regions or max(spectra.shape[1] // _REGION_PIXELS, 2)
    centres = kmeans(abundances.T @ forward, wanted, rounds=20)
    labels = Regions(forward, centres, ()).labels(abundances)
    models = []
    for label in range(len(centres)):
        members = np.flatnonzero(labels == label)
        run.log(
            tr("Region {number} holds {share:.1%} of the scene.").format(
                number=label + 1, share=len(members) / len(labels)
            )
        )
        with run.stage(0.5 + 0.5 * label / len(centres), 0.5 + 0.5 * (label + 1) / len(centres)):
            models.append(learn(members) if len(members) >= _MIN_REGION_PIXELS else None)
    return MogModel(sigma, whole, Regions(forward, centres, tuple(models)))


def _sample(scene: Scene) -> np.ndarray:
    """Pixels drawn from a larger sample, so that they come from many places."""
    wanted = min(_SAMPLE_PIXELS, _SAMPLE_VALUES // scene.shape[2])
    spectra = scene.spectra(2 * wanted)
    wanted = min(wanted, len(spectra))
    return spectra[np.sort(np.random.default_rng(0).choice(len(spectra), wanted, replace=False))]


def _log(scene: Scene, first_rank: int, model: Factorisation, sigma: float) -> None:
    scene.run.log(tr("Rank: {rank}, from {first} at the start.").format(rank=model.rank, first=first_rank))
    mixture, unit = model.mixture, sigma * scene.unit
    for index in np.argsort(-mixture.shares):
        scene.run.log(
            tr("Noise in a typical band: {share:.1%} with mean {mean:.3g} and sigma {sigma:.3g}.").format(
                share=mixture.shares[index],
                mean=mixture.means[index] * unit,
                sigma=mixture.precisions[index] ** -0.5 * unit,
            )
        )


METHOD = Method("mog", MogSettings, fit, min_bands=8, memory_factor=5)
