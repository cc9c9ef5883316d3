"""Dictionary learning: its equations, and planted dictionaries."""

import numpy as np
import pytest
from hsdenoise import core
from hsdenoise.core.methods.dictionary.coding import SparseCoder
from hsdenoise.core.methods.dictionary.dictionaries import Ksvd, Sukro, cosine_factor
from support import gain, noisy, planted


def slow_omp(atoms, signal, allowed):
    picks, fit = [], np.zeros_like(signal)
    while np.sum((signal - fit) ** 2) > allowed:
        picks.append(np.abs(atoms @ (signal - fit)).argmax())
        fit = np.linalg.lstsq(atoms[picks].T, signal, rcond=None)[0] @ atoms[picks]
    return fit


def unit(rows):
    return (rows / np.linalg.norm(rows, axis=1, keepdims=True)).astype(np.float32)


def examples(atoms, rng, count=2000):
    codes = np.zeros((count, len(atoms)))
    for code in codes:
        code[rng.choice(len(atoms), 2, replace=False)] = rng.choice([-1, 1], 2) * rng.uniform(0.5, 1.5, 2)
    return (codes @ atoms + 0.01 * rng.standard_normal((count, atoms.shape[1]))).astype(np.float32)


def recovered(true, learned):
    return np.mean(np.abs(true @ learned.T).max(1) > 0.99)


def test_algorithm_one():
    cube, sigma = noisy(planted(12, 11, 10, rank=3), 0.02), 0.02
    mean = cube.mean((0, 1))
    left, values, right = np.linalg.svd((cube - mean).reshape(-1, 10), full_matrices=False)
    atoms = np.kron(cosine_factor(4, 8), cosine_factor(4, 8))
    wanted = np.zeros_like(cube) + mean
    for k in range(3):
        image, noise = left[:, k].reshape(12, 11), sigma / values[k]  # (7)
        fidelity_weight = 1 / (noise * np.sqrt(image.size - 1))
        total, cover = fidelity_weight * image, np.full(image.shape, fidelity_weight)
        for row, column in np.ndindex(9, 8):
            place = (slice(row, row + 4), slice(column, column + 4))
            level = image[place].mean()
            total[place] += level + slow_omp(
                atoms, image[place].ravel() - level, (1.16 * noise) ** 2 * 16
            ).reshape(4, 4)
            cover[place] += 1
        wanted += (total / cover)[..., None] * values[k] * right[k]
    result = core.dictionary(cube, dictionary="odct", rank=3, sigma=sigma, patch_size=4)
    assert np.abs(result - wanted).max() < 1e-4


def test_the_cosines_hold_the_dct():
    fft = pytest.importorskip("scipy.fft")
    wanted = fft.dct(np.eye(13), type=1)[1:12, 1:6] / 2  # cos(pi k n / 12)
    wanted = np.column_stack([np.ones(11), wanted])
    assert np.allclose(cosine_factor(6, 12)[1:], unit(wanted - wanted.mean(1, keepdims=True)), atol=1e-6)


def test_ksvd_recovers_a_planted_dictionary():
    rng = np.random.default_rng(0)
    true = unit(rng.standard_normal((30, 20)))
    signals = examples(true, rng)
    learner = Ksvd(unit(rng.standard_normal((30, 20))))
    for _ in range(30):
        learner = learner.updated(signals, SparseCoder(0.003, 2))
    assert recovered(true, learner.atoms) >= 0.9


def test_sukro_recovers_a_planted_dictionary():
    rng = np.random.default_rng(0)
    # Learning is a local search, so the truth is a distortion of the cosines that it starts from.
    learner = Sukro.initial(cosine_factor(6, 7), cosine_factor(5, 6), 2)
    true = Sukro(
        *(
            factor + [[[0.15]], [[0.25]]] * rng.standard_normal(factor.shape)
            for factor in (learner.down, learner.across)
        )
    )
    signals = examples(true.atoms, rng)
    assert recovered(true.atoms, learner.atoms) == 0
    for _ in range(40):
        learner = learner.updated(signals, SparseCoder(0.003, 2))
    assert recovered(true.atoms, learner.atoms) >= 0.9


def test_alternating_least_squares_finds_exact_factors():
    rng = np.random.default_rng(1)
    true = sum(np.kron(rng.standard_normal((4, 3)), rng.standard_normal((5, 2))) for _ in range(2))
    codes = rng.standard_normal((200, 20))
    start = Sukro(rng.standard_normal((2, 4, 3)), rng.standard_normal((2, 5, 2)))
    assert np.allclose(start.fitted(codes.T @ codes, codes.T @ codes @ true).atoms, unit(true), atol=1e-3)


@pytest.mark.parametrize("dictionary", ["ksvd", "sukro"])
def test_learning_beats_the_fixed_dictionary_on_a_texture(dictionary):
    rng = np.random.default_rng(0)
    clean = 0.5 + 0.1 * np.tile(rng.standard_normal((3, 2, 1)), (20, 30, 1)) * rng.random(8)
    cube = noisy(clean, 0.05)
    fixed, learned = (
        gain(clean, cube, core.dictionary(cube, dictionary=name, patch_size=4, sigma=0.05, rank=1))
        for name in ("odct", dictionary)
    )
    assert learned > fixed + 0.5


def test_more_strength_removes_more():
    cube = noisy(planted(24, 24, 16))
    removed = [np.std(cube - core.dictionary(cube, dictionary="odct", strength=each)) for each in (0.5, 1, 2)]
    assert removed[0] < removed[1] < removed[2]


def test_the_rank_comes_from_the_singular_values():
    lines = []
    core.dictionary(noisy(planted(bands=60), 0.01), dictionary="odct", log=lines.append)
    assert "Rank: 4." in lines
