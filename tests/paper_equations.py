"""The papers' equations as they are printed, slowly and in float64, with none of the project's departures.

The tests that use them state each departure themselves.
"""

import numpy as np
from scipy import special

# Zhu, Dong and Xue (2015). A patch is `(pixels, bands)`.


def precleaned(patch, rank):
    """(2)"""
    left, values, right = np.linalg.svd(patch, full_matrices=False)
    return left[:, :rank] * values[:rank] @ right[:rank]


def dissimilarity(patch, other):
    """(3)"""
    return np.sum((patch - other) ** 2) / patch.shape[1]


def similarity_weights(distances, h):
    """(4), and (14) of Li et al."""
    return special.softmax(-np.asarray(distances) / h**2)


# Li, Xu, Peng and Ma (2018)


def pca_filter(stacks, rank):
    """(4) to (12): a function that projects onto the leading components of the rows of `stacks`."""
    mean = stacks.mean(0)
    basis = np.linalg.svd(stacks - mean, full_matrices=False)[2][:rank]
    return lambda rows: (rows - mean) @ basis.T @ basis + mean


def mahalanobis(spectrum, other, precision):
    """(13)"""
    return np.sqrt((spectrum - other) @ precision @ (spectrum - other))


def recombined(stack, weights):
    """(19)"""
    return (stack[0] + weights @ stack[1:]) / 2


# Dantas, Cohen and Gribonval (2019)


def omp(atoms, signal, tau):
    """Section 3.3: the fit of as few atoms as leave a residual of norm `tau`."""
    picks, fit = [], np.zeros_like(signal)
    while np.linalg.norm(signal - fit) > tau:
        picks.append(np.abs(atoms @ (signal - fit)).argmax())
        fit = np.linalg.lstsq(atoms[picks].T, signal, rcond=None)[0] @ atoms[picks]
    return fit


def estimate_rank(singular_values, tail, epsilon=0.03):
    """(8)"""
    return min(k for k, value in enumerate(singular_values, 1) if (value - tail) / tail < epsilon)


def algorithm_one(cube, rank, sigma, atoms):
    """With a fixed dictionary of square patches."""
    rows, columns, bands = cube.shape
    side = round(atoms.shape[1] ** 0.5)
    left, values, right = np.linalg.svd(cube.reshape(-1, bands), full_matrices=False)
    result = np.zeros(cube.shape)
    for k in range(rank):
        image, sigma_k = left[:, k].reshape(rows, columns), sigma / values[k]  # (7)
        fidelity_weight = 1 / (sigma_k * np.sqrt(image.size))
        total, cover = fidelity_weight * image, np.full(image.shape, fidelity_weight)
        for row, column in np.ndindex(rows - side + 1, columns - side + 1):
            place = np.s_[row : row + side, column : column + side]
            level = image[place].mean()
            coded = omp(atoms, image[place].ravel() - level, 1.16 * sigma_k * side)
            total[place] += level + coded.reshape(side, side)
            cover[place] += 1
        result += (total / cover)[..., None] * values[k] * right[k]
    return result


# Wei, Nie and Tian (2019)


def factor_rows(weights, targets, means, covariances, theta):
    """Section 4.2: the means and covariances of the rows of M given those of H, or of H given M.

    `weights` are the sums of tau_k t_ijk over k, and `targets` those of tau_k t_ijk (x_ij - mu_k).
    """
    products = covariances + means[:, :, None] * means[:, None]
    found = np.array([np.linalg.inv(np.tensordot(row, products, 1) + np.diag(theta)) for row in weights])
    return np.array([covariance @ (row @ means) for covariance, row in zip(found, targets)]), found
