"""Learning a basis for each region, from as much of the scene as it takes."""

from __future__ import annotations

import numpy as np

from ...numerics.clustering import nearest_centre
from ...scene import Scene
from ...scene.sample import SIDE, Sample
from ...tiles import Window
from .classifier import Classifier
from .model import RegionModel
from .preparation import Preparation
from .regions import Region


def fit_regions(
    scene: Scene,
    preparation: Preparation,
    sample: Sample,
    classifier: Classifier | None,
    regions: list[Region],
    rank: int | None,
) -> tuple[RegionModel, ...]:
    """Learn each region. One with a small share of `sample` draws its own, if the scene has more to offer."""
    run, squares = scene.run, len(sample.windows)
    centre = preparation.scale.mean if preparation.scale else None
    if classifier is None:
        return (RegionModel.fit(sample, regions[0], run, rank, centre),)
    extras = _extra_squares(sample, regions, scene.squares(SIDE, len(regions) * squares * SIDE**2), squares)
    models = []
    for index, (region, extra) in enumerate(zip(regions, extras)):
        own = sample
        if len(extra) * SIDE**2 > 2 * region.moments.count:
            larger = Sample.of(list(run.map(preparation.for_learning, scene.read(extra))))
            members = larger.valid & (np.array(list(run.map(classifier.classify, larger.cube))) == index)
            if np.count_nonzero(members) > region.moments.count:
                own, region = larger, Region.of(larger, members, run)
            del larger
        models.append(RegionModel.fit(own, region, run, rank, centre))
        run.progress((index + 1) / len(regions))
    return tuple(models)


def _extra_squares(
    sample: Sample, regions: list[Region], candidates: list[Window], most: int
) -> list[list[Window]]:
    """For each region, up to `most` `candidates` whose nearest square in `sample` is mainly of it."""
    places, known = (np.array([window[:2] for window in each]) for each in (candidates, sample.windows))
    nearest = nearest_centre(places.astype(float), known.astype(float))
    mainly = np.argmax([region.members.sum((1, 2)) for region in regions], 0)[nearest]
    chosen = (np.flatnonzero(mainly == index) for index in range(len(regions)))
    return [[candidates[index] for index in each[:: -(-len(each) // most) or 1]] for each in chosen]
