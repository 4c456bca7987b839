"""The decoders' formulas on NumPy and SciPy, by eigenvalues and by refitting, for make-oracle.py."""
import numpy as np
from scipy import linalg

PENALTIES = [0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100]


def _spectral(c, f):
    values, vectors = np.linalg.eigh(c)
    return vectors * f(values)[..., None, :] @ np.swapaxes(vectors, -1, -2)


def _log(values):
    return np.log(np.maximum(values, 1e-30))


def covariances(x, shrink=0.02):
    """x is (..., channels, samples)."""
    x = x - x.mean(-1, keepdims=True)
    c, n = x @ np.swapaxes(x, -1, -2) / x.shape[-1], x.shape[-2]
    return (1 - shrink) * c + shrink * np.trace(c, axis1=-1, axis2=-2)[..., None, None] / n * np.eye(n)


def tangent(c, around, weights=None):
    """Rows of c in the tangent space at the log-Euclidean mean of the rows of `around`."""
    root = _spectral(np.average(_spectral(around, _log), 0, weights), lambda v: np.exp(-v / 2))
    i, j = np.triu_indices(c.shape[-1])
    return (_spectral(root @ c @ root, _log)[..., i, j] * np.where(i == j, 1, 2 ** 0.5)).reshape(len(c), -1)


def xdawn(x, y, train, filters=2):
    """Covariances of each filtered segment stacked under the classes' filtered mean responses, in the tangent space."""
    total, means = covariances(x[train], 1e-3).mean(0), [x[train & (y == c)].mean(0) for c in np.unique(y)]
    spatial = [linalg.eigh(m @ m.T, total)[1][:, ::-1][:, :filters].T for m in means]
    templates = np.vstack([f @ m for f, m in zip(spatial, means)])
    c = covariances(np.concatenate([np.broadcast_to(templates, (len(x), *templates.shape)), np.vstack(spatial) @ x], 1), 0.01)
    return tangent(c, c[train])


def csp(c, y, train, filters=6):
    first, second = (c[train & (y == k)].mean(0) for k in (0, 1))
    values, vectors = linalg.eigh(first, first + second)
    kept = vectors[:, np.argsort(-np.abs(values - 0.5))[:filters]]
    return np.log(np.einsum("ci,ncd,di->ni", kept, c, kept))


def logarithms(c):
    i, j = np.triu_indices(c.shape[-1])
    return (_spectral(c, _log)[..., i, j] * np.where(i == j, 1, 2 ** 0.5)).reshape(len(c), -1)


def whitened(x, weights):
    """One person's or recording's epochs, centred and then spatially whitened."""
    x = x - np.average(x, 0, weights)
    plain = x - x.mean(0)
    c = np.einsum("nct,ndt->cd", plain, plain) / (len(x) * x.shape[-1])
    return _spectral(0.98 * c + 0.02 * np.trace(c) / len(c) * np.eye(len(c)), lambda v: v ** -0.5) @ x


def canonical_correlations(x, frequency, rate):
    def basis(rows, shrink):
        return _spectral(covariances(rows, shrink), lambda v: v ** -0.5) @ (rows - rows.mean(1, keepdims=True))
    phase = 2 * np.pi * frequency * np.arange(x.shape[-1]) / rate
    waves = [basis(np.array([f(h * phase) for h in harmonics for f in (np.sin, np.cos)]), 0) for harmonics in ([1], [2], [1, 2])]
    return np.array([[linalg.svdvals(w @ basis(one, 1e-3).T)[0] / x.shape[-1] for w in waves] for one in x])


def ridge(x, y, recording, groups, train, test, each_column):
    """Gives the worth of a ridge classifier for left-out training groups, and the test rows' scores on that scale.

    Each recording weighs the same. So nothing but `target` depends on the labels, and all permutations can share the rest.
    """
    n, weight = train.sum(), 1 / np.bincount(recording)[recording[train], None]
    weight *= n / weight.sum()
    x = x - (x[train] * weight).mean(0)
    x = np.clip(x / (x[train].std(0) + 1e-12), -5, 5) if each_column else x / np.sqrt(x[train].var(0).mean())
    x, root = np.c_[x, np.full(len(x), 100.0)], np.sqrt(weight)
    a = x[train] * root
    values, vectors = linalg.eigh(a.T @ a if a.shape[1] < n else a @ a.T, driver="evd")
    values = np.maximum(values, 1e-9)
    u = a @ vectors / np.sqrt(values) if a.shape[1] < n else vectors

    member = np.eye(y.max() + 1)[y[train]]
    share = (member * weight).mean(0)
    balanced = weight * (member @ (1 / share))[:, None]
    wanted, target = member - 1 / len(share), (member / share - 1) * root
    projected, tried = u.T @ target, []
    for penalty in PENALTIES:
        hat = values / (values + penalty * n)
        left_out = u @ (hat[:, None] * projected)
        for rows in (groups[train] == g for g in np.unique(groups[train])):
            block = u[rows] * hat @ u[rows].T
            left_out[rows] = target[rows] - np.linalg.solve(np.eye(len(block)) - block, target[rows] - left_out[rows])
        middle = (left_out / root * balanced).sum(0) / balanced.sum()
        scores = left_out / root - middle
        size = np.sqrt((balanced * scores ** 2).mean())
        tried.append(((balanced * scores * wanted).mean() / size / np.sqrt((balanced * wanted ** 2).mean()), penalty, size, middle))
    worth, penalty, size, middle = max(tried, key=lambda t: t[0])
    return worth, (x[test] @ (a.T @ (u @ (projected / (values + penalty * n)[:, None]))) - middle) / size


def _spectral_fit(x, target, weight, groups, train, test, each_column):
    """What each training row gets from a fit without its group, and what the test rows get."""
    x = x - (x[train] * weight).mean(0)
    x = np.clip(x / x[train].std(0), -5, 5) if each_column else x / np.sqrt((x[train] ** 2 * weight).mean())
    values = linalg.svdvals(x[train] * np.sqrt(weight)) ** 2
    x = np.c_[x, np.full(len(x), 100.0)]
    penalty = 0.3 * (values ** 2).sum() / values.sum() * np.eye(x.shape[1])
    solve = lambda kept: np.linalg.solve((x[train] * weight)[kept].T @ x[train][kept] + penalty, (x[train] * weight)[kept].T @ target[kept])
    left_out = np.empty_like(target)
    for own in (groups[train] == g for g in np.unique(groups[train])):
        left_out[own] = x[train][own] @ solve(~own)
    return left_out, x[test] @ solve(slice(None))


def _coded(y, recording):
    weight = 1 / np.bincount(recording)[recording, None]
    weight *= len(y) / weight.sum()
    member = np.eye(2)[y]
    share = (member * weight).mean(0)
    return member / share - 1, weight, weight * (member @ (1 / share))[:, None]


def of_other_people(x, y, recording, subject):
    target = np.empty((len(y), 2))
    for own in (subject == s for s in np.unique(subject)):
        target[own] = _coded(y[own], recording[own])[0]
    return _spectral_fit(x, target, _coded(y, recording)[1], subject, subject == subject, subject != subject, False)[0]


def spectral_ridge(x, y, recording, groups, train, test, each_column, start=None):
    """As ridge, with the penalty from the eigenvalues, and on what the scores `start` leave unexplained."""
    target, weight, balanced = _coded(y[train], recording[train])
    # The second class's score follows from the first's, as its target does.
    start = np.zeros((len(y), 2)) if start is None else start[:, :1] * target[0] / target[0, 0]
    left_out, tested = _spectral_fit(x, target - start[train], weight, groups, train, test, each_column)
    left_out, tested, wanted = left_out + start[train], tested + start[test], np.eye(2)[y[train]] - 0.5
    middle = (left_out * balanced).sum(0) / balanced.sum()
    size = np.sqrt((balanced * (left_out - middle) ** 2).sum() / balanced.sum())
    worth = (balanced * (left_out - middle) * wanted).sum() / balanced.sum() / size / np.sqrt(0.5)
    return worth, (tested - middle + (left_out * weight).mean(0)) / size
