"""Writes mne.csv: what MNE makes of the study that TimeRouteTest writes. Needs mne and scikit-learn."""

from pathlib import Path

import mne
import numpy as np
from mne.decoding import GeneralizingEstimator, SlidingEstimator, cross_val_multiscore
from scipy.stats import pearsonr
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import Ridge
from sklearn.metrics import make_scorer, roc_auc_score
from sklearn.model_selection import KFold

PEOPLE, TRIALS, CHANNELS, TIMES, FOLDS, SHRINKAGE = 6, 40, 4, 10, 4, 0.1
mne.set_log_level("error")


def draws(state=1):
    """Park and Miller's generator, from -100 to 100."""
    while True:
        state = state * 48271 % 2147483647
        yield state % 201 - 100


def person(draw):
    y, score, x = np.empty(TRIALS, int), np.empty(TRIALS), np.empty((TRIALS, CHANNELS, TIMES))
    for trial in range(TRIALS):
        y[trial] = next(draw) > 0 if trial % 2 == 0 else 1 - y[trial - 1]
        score[trial] = next(draw)
        for time in range(TIMES):
            shared = next(draw)
            for channel in range(CHANNELS):
                x[trial, channel, time] = (next(draw) + channel * shared + 70 * y[trial] * (channel == 1 and 3 <= time <= 5)
                                           + score[trial] * (channel == 2 and time >= 7)) / 10
    return x, y, score


class Whitened(RegressorMixin, BaseEstimator):
    """Ridge in the limit of a large penalty, on whitened channels: their covariance with the target."""

    def fit(self, x, y):
        self.ridge_ = Ridge(alpha=1e12).fit(x, y)
        return self

    def predict(self, x):
        return x @ self.ridge_.coef_


def shared_covariance(x, y, measure):
    for train, test in KFold(FOLDS).split(x):
        covariance = np.cov(np.hstack(x[train] - x[train].mean(0)))
        shrunk = (1 - SHRINKAGE) * covariance + SHRINKAGE * np.diag(np.diag(covariance))
        white = np.linalg.inv(np.linalg.cholesky(shrunk)) @ x
        yield GeneralizingEstimator(Whitened(), make_scorer(measure)).fit(white[train], y[train]).score(white[test], y[test])


def rows(name, courses, matrices, chance):
    t, clusters, p, _ = mne.stats.permutation_cluster_1samp_test(courses - chance, tail=1, n_permutations=1000, out_type="indices")
    found = [value for (times,), own in zip(clusters, p) for value in (times[0], times[-1], t[times].sum(), own)]
    for kind, values in ("course", courses.ravel()), ("matrix", matrices.mean(0).ravel()), ("clusters", found):
        yield f"{name},{kind}," + " ".join(f"{value:.7g}" for value in values)


draw = draws()
study = [person(draw) for _ in range(PEOPLE)]
lda = lambda kind: np.array([cross_val_multiscore(kind(LinearDiscriminantAnalysis(), "roc_auc"), x, y, cv=KFold(FOLDS)).mean(0)
                             for x, y, _ in study])
ridge = np.array([np.mean(list(shared_covariance(x, y, roc_auc_score)), 0) for x, y, _ in study])
numbers = np.array([np.mean(list(shared_covariance(x, score, lambda a, b: pearsonr(a, b)[0])), 0) for x, _, score in study])
lines = ["model,kind,values", *rows("linear", lda(SlidingEstimator), lda(GeneralizingEstimator), 0.5),
         *rows("ridge", ridge.diagonal(axis1=1, axis2=2), ridge, 0.5),
         *rows("regression", numbers.diagonal(axis1=1, axis2=2), numbers, 0)]
Path(__file__).with_name("mne.csv").write_text("\n".join(lines) + "\n")
