"""Dictionary learning: its equations, and planted dictionaries."""

import numpy as np
import paper_equations as paper
import pytest
from hsdenoise import core
from hsdenoise.core.methods.dictionary.coding import SparseCoder
from hsdenoise.core.methods.dictionary.dictionaries import Ksvd, Sukro, cosine_factor
from hsdenoise.core.methods.dictionary.learning import learn_dictionary
from hsdenoise.core.methods.dictionary.settings import DictionarySettings
from hsdenoise.core.scene.run import Run
from planted_truth import components, fitted
from support import gain, noisy, planted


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
    mean = cube.mean((0, 1))  # departure: the cube is centred
    wanted = (
        paper.algorithm_one(cube - mean, 3, sigma, np.kron(cosine_factor(4, 8), cosine_factor(4, 8))) + mean
    )
    result = core.dictionary(cube, dictionary="odct", rank=3, sigma=sigma, patch_size=4)
    assert np.abs(result - wanted).max() < 2e-4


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


@pytest.mark.parametrize("tolerance", [0.2, 0.5, 1])
def test_the_rank_is_where_the_singular_values_level_off(tolerance):
    cube, lines = noisy(components([30, 10, 2, 1, 0.6, 0.5, 0.4], side=64, bands=40), 1), []
    values = np.linalg.svd((cube - cube.mean((0, 1))).reshape(-1, 40), compute_uv=False)
    core.dictionary(cube, dictionary="odct", sigma=1, tail_tolerance=tolerance, log=lines.append)
    assert f"Rank: {paper.estimate_rank(values, values[29], tolerance)}." in lines


def test_the_rank_stops_at_the_noise_edge():
    """A departure: in a small scene the noise's own singular values are not level."""
    lines = []
    core.dictionary(noisy(planted(bands=60), 0.01), dictionary="odct", log=lines.append)
    assert "Rank: 4." in lines


def test_the_noise_of_the_eigen_images_is_the_planted_one():
    model = fitted("dictionary", noisy(planted(bands=60), np.linspace(0.01, 0.04, 60)), dictionary="odct")
    assert model.coder.max_residual == pytest.approx(1.16**2 * 36, rel=0.05)  # tau squared, in whitened units


def test_more_rounds_of_learning_give_sparser_codes():
    rng = np.random.default_rng(0)
    true = rng.standard_normal((12, 16))
    patches = examples(unit(true - true.mean(1, keepdims=True)), rng, 600)
    coder, used = SparseCoder(0.1, 15), []
    for rounds in (2, 12):
        settings = DictionarySettings(dictionary="ksvd", redundancy=1, iterations=rounds)
        atoms = learn_dictionary(settings, (4, 4), coder, Run(1), patches)
        used.append(sum(np.count_nonzero(codes) for _, codes in coder.chunks(patches, atoms)))
    assert used[1] < 0.85 * used[0]
