"""The one way through, for arrays and files alike: survey, `fit_model`, then `restore` tile by tile."""

from __future__ import annotations

import functools
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Callable, TypeVar

import numpy as np

from .errors import DenoiseError
from .method import Method, Model, Outcome
from .methods import get_method
from .scene import Scene
from .scene.loader import Loader
from .scene.source import Pixels
from .scene.units import result_type
from .seams import CrossFade
from .settings import Settings
from .text import tr
from .tiles import Window, band_runs, tile_grid
from .titles import method_name

R = TypeVar("R")

_FALLBACKS = ("auto", "spectralpca", "bayesshrink", "wiener")  # offered in this order for small input


@dataclass(frozen=True)
class Restored:
    """A finished tile, with all the source's bands, in stored units."""

    window: Window
    before: Pixels
    values: np.ndarray  # of `result_type`; what was not denoised is as in `before`, nodata included
    missing: np.ndarray | None  # as in `before`, less the holes that were filled
    flags: np.ndarray | None = None  # uint8, from a method that flags; None where it had nothing to look at
    tally: Mapping[str, int] = field(default_factory=dict)
    components: np.ndarray | None = None  # of a `Transform`, and NaN where a pixel is not valid

    def cut(self, window: Window) -> Restored:
        """A view of a part of this tile."""
        cut = window.within(self.window)
        missing, flags, components = (
            None if each is None else each[cut] for each in (self.missing, self.flags, self.components)
        )
        return Restored(
            window, self.before.cut(cut), self.values[cut], missing, flags, self.tally, components
        )


def fit_model(scene: Scene, method: Method, settings: Settings) -> Model:
    """Fit `method`, once it is clear that the scene is large enough for it."""
    bands, pixels = scene.shape[2], scene.pixels
    if bands < method.min_bands or pixels < method.min_pixels:
        others = map(get_method, _FALLBACKS)
        able = next(
            (other.id for other in others if bands >= other.min_bands and pixels >= other.min_pixels), ""
        )
        problem = tr(
            "{method} needs at least {min_bands} usable bands and {min_pixels} valid pixels, but there are "
            "{bands} and {pixels}."
        ).format(
            method=method_name(method.id),
            min_bands=method.min_bands,
            min_pixels=method.min_pixels,
            bands=bands,
            pixels=pixels,
        )
        cure = tr("Use {method} instead.") if able else tr("No method works on so few: use a larger area.")
        raise DenoiseError(f"{problem} {cure.format(method=method_name(able))}")
    scene.run.log(
        tr("Working on {bands} bands and {pixels} valid pixels.").format(bands=bands, pixels=pixels)
    )
    return method.fit(scene, settings)


def restore(
    scene: Scene, model: Model, finish: Callable[[Restored], R], part: Window | None = None
) -> Iterator[R]:
    """Yield `finish` of every restored tile, in the order of `tile_grid`, or of what they hold of a `part`.

    The tiles are the same with any `part`, so its pixels are those of a whole run. `finish` runs on a thread,
    and if it can on the tile's own machine, so it is the place for casting and encoding.
    """
    shape, run, overlap = scene.loader.source.shape, scene.run, getattr(model, "overlap", 0)
    part = part or Window(0, 0, *shape[:2])
    grid = [core for core in tile_grid(shape) if _extended(core, overlap, shape).intersection(part)]
    work = functools.partial(restore_tile, scene.loader, model, overlap=overlap, counted=part)
    finish_part = functools.partial(_finished, finish, part)
    if overlap and len(grid) > 1:
        faded = _faded(run.map_tiles(work, grid), grid)
        results = run.map(finish_part, (tile for tile in faded if tile.window.intersection(part)))
    else:
        results = run.map_tiles(functools.partial(_restore_and_finish, work, finish_part), grid)
    totals: Counter[str] = Counter()
    for index, (finished, tally) in enumerate(results):
        totals.update(tally)
        yield finished
        run.progress((index + 1) / len(grid))
    for sentence, count in totals.items():
        run.log(tr(sentence).format(count=count))


def _faded(tiles: Iterator[Restored], grid: list[Window]) -> Iterator[Restored]:
    fade = CrossFade()
    for tile, core in zip(tiles, grid):
        yield replace(tile.cut(core), values=fade.blend(tile.values, core))


def _finished(finish: Callable[[Restored], R], part: Window, tile: Restored) -> tuple[R, Mapping[str, int]]:
    return finish(tile.cut(tile.window.intersection(part) or tile.window)), tile.tally


def _restore_and_finish(
    work: Callable[[Window], Restored], finish: Callable[[Restored], R], core: Window
) -> R:
    return finish(work(core))


def _extended(own: Window, overlap: int, shape: tuple[int, ...]) -> Window:
    """With `overlap` more rows and columns after it, as far as the scene reaches."""
    rows, columns = (
        min(own.rows + overlap, shape[0] - own.row),
        min(own.columns + overlap, shape[1] - own.column),
    )
    return own._replace(rows=rows, columns=columns)


def restore_tile(
    loader: Loader, model: Model, own: Window, overlap: int = 0, counted: Window | None = None
) -> Restored:
    """Restore a window, and its `overlap`. Only valid values of its bands change.

    The tally is of those of its own pixels that lie in `counted`.
    """
    core = _extended(own, overlap, loader.source.shape)
    window = core.grown(model.halo, loader.source.shape)
    pixels = loader.source.read(window)
    before = pixels.cut(core.within(window))
    dtype = before.values.dtype
    tile = loader.prepare(pixels, window, core)
    valid = tile.crop(tile.valid)
    if not valid.any():
        return Restored(core, before, before.values.astype(result_type(dtype), order="C"), before.missing)
    outcome = model.apply(tile)
    if not isinstance(outcome, Outcome):
        outcome = Outcome(outcome)
    if not np.isfinite(outcome.values.sum(dtype=np.float32)) and not np.isfinite(outcome.values[valid]).all():
        raise DenoiseError(
            tr(
                "The method broke down near row {row}, column {column}: its result is not finite. "
                "Check for undeclared fill values, or try other settings."
            ).format(row=core.row, column=core.column)
        )
    values = loader.units.to_stored(outcome.values, dtype)
    stored = loader.select(before.values)
    values[~valid] = stored[~valid]
    if outcome.unchanged is not None:
        np.copyto(values, stored, where=outcome.unchanged)
    missing, flags = before.missing, None
    if outcome.flags is not None:
        flags = outcome.flags if valid.all() else outcome.flags * valid[..., None]
        flags = _among_all(flags, loader.bands, np.broadcast_to(np.uint8(0), before.values.shape))
        missing = None if missing is None else missing & (flags == 0)
    if tile.missing is not None and missing is not None:
        np.copyto(values, stored, where=loader.select(missing))
    values = _among_all(values, loader.bands, before.values)
    inner = (own.intersection(counted or own) or own._replace(rows=0)).within(core)
    tally = {sentence: int(counts[inner][valid[inner]].sum()) for sentence, counts in outcome.tally.items()}
    components = outcome.components
    if components is not None:
        components = np.where(valid[..., None], components, np.float32(np.nan))
    return Restored(core, before, values, missing, flags, tally, components)


def _among_all(own: np.ndarray, bands: np.ndarray, others: np.ndarray) -> np.ndarray:
    """The values of some `bands`, with all the `others` that a source has."""
    if own.shape == others.shape:
        return own
    merged = others.astype(own.dtype, order="C")
    for run, own_run in band_runs(bands):
        merged[..., run] = own[..., own_run]
    return merged
