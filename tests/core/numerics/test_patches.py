"""Overlapping patches, and cutting a tile into blocks."""

import numpy as np
import pytest
from hsdenoise.core.numerics.patches import average_patches, extract_patches, pad_core, patch_starts
from hsdenoise.core.numerics.pieces import in_pieces, side_for_core
from hsdenoise.core.tiles import Tile, Window

CUBE = np.random.default_rng(0).random((41, 37, 2)).astype(np.float32)


def tile_of(core, halo):
    window = core.grown(halo, CUBE.shape)
    return Tile(CUBE[window.slices], np.ones((window.rows, window.columns), bool), window, core)


@pytest.mark.parametrize(("shape", "step"), [((3, 4), 1), ((3, 4), 3), ((20, 20), 15), ((1, 37), 1)])
def test_averaging_undoes_extracting(shape, step):
    rows, columns = patch_starts(41, shape[0], step, origin=5), patch_starts(37, shape[1], step)
    patches = extract_patches(CUBE, shape, rows, columns)
    assert np.array_equal(patches[1, 0], CUBE[rows[1] : rows[1] + shape[0], : shape[1]])
    assert np.allclose(average_patches(patches, CUBE.shape, rows, columns), CUBE, atol=1e-6)


def test_starts_keep_to_the_scenes_lattice():
    assert patch_starts(20, 5, 4, origin=6).tolist() == [0, 2, 6, 10, 14, 15]


@pytest.mark.parametrize("core", [Window(0, 0, 9, 9), Window(2, 20, 10, 16), Window(30, 10, 11, 5)])
def test_a_surrounded_core_is_a_cut_of_the_padded_scene(core):
    padded = np.pad(CUBE, ((3, 3), (3, 3), (0, 0)), "reflect")
    tile = tile_of(core, 5)
    wanted = padded[core._replace(rows=core.rows + 6, columns=core.columns + 6).slices]
    assert np.array_equal(pad_core(tile, tile.cube, 3), wanted)


def test_blocks_cover_the_core_once():
    tile, sizes = tile_of(Window(3, 2, 35, 33), 2), []

    def restore(block):
        sizes.append(block.core.rows * block.core.columns)
        return block.crop(block.cube)

    assert np.array_equal(in_pieces(tile, 2, side_for_core(tile, 300), restore), tile.crop(tile.cube))
    assert sum(sizes) == 35 * 33
    assert max(sizes) <= 300
