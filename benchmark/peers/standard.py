"""The field's decoders from pyRiemann, MNE and scikit-learn themselves, as a careful user would tune them.

The penalty is chosen inside the training data. A "recentred" decoder sees each person's (under `within`, each
recording's) own unlabelled data, as ours does when calibrated.
"""
import warnings
from functools import partial

import numpy as np
from mne.decoding import CSP, Scaler, Vectorizer
from pyriemann.estimation import Covariances, XdawnCovariances
from pyriemann.geometry.mean import mean_riemann
from pyriemann.tangentspace import TangentSpace
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegressionCV
from sklearn.model_selection import GroupKFold, StratifiedKFold
from sklearn.pipeline import make_pipeline, make_union
from sklearn.preprocessing import FunctionTransformer

from studies import subject_folds

BANDS = [(1, 4), (4, 8), (8, 13), (13, 20), (20, 30), (30, 45)]
SSVEP_BANDS = [(12.5, 13.5), (16.5, 17.5), (20.5, 21.5)]


def tangent():
    """At the Riemannian mean, found to 1e-2: the default of 1e-8 gives the same errors, and takes far longer."""
    return TangentSpace({"mean": partial(mean_riemann, tol=1e-2), "map": "riemann"})


def logistic(*steps):
    return lambda inner: make_pipeline(*steps, LogisticRegressionCV(
        Cs=[1e-3, 1e-2, 1e-1, 1], cv=inner, scoring="balanced_accuracy", class_weight="balanced", max_iter=300))


def standard(segments):
    """Yields (name, data with a row for each segment, the model for given inner folds)."""
    paradigm, within = segments.study.paradigm, segments.study.protocol == "within"
    if paradigm == "erp":
        x = segments.cut((1, 24))
        yield "xdawn-tangent", x, logistic(XdawnCovariances(4, estimator="oas", xdawn_estimator="oas"), tangent())
        yield "waveform", x[..., ::3], logistic(Scaler(scalings="mean"), Vectorizer())
        yield "shrinkage-lda", x[..., ::6], lambda _: make_pipeline(Vectorizer(), LinearDiscriminantAnalysis("lsqr", "auto", priors=[0.5, 0.5]))
        if segments.by_subject:
            yield "waveform-recentred", segments.normalised(x[..., ::3]), logistic()
        return
    if paradigm == "imagery":
        yield "csp", segments.cut((8, 32)), lambda _: make_pipeline(CSP(6, reg=1e-6, rank="full"), LinearDiscriminantAnalysis())
    banks = {"state": {"tangent": [(1, 40)], "filter-bank": BANDS}, "ssvep": {"filter-bank": SSVEP_BANDS},
             "imagery": {"tangent": [(8, 32)], "filter-bank": BANDS[2:5]}}[paradigm]
    for name, bands in banks.items():
        c, each = np.stack([Covariances("oas").transform(segments.cut(band)) for band in bands], 1), range(len(bands))
        recentred = lambda own, weights=None: np.hstack([tangent().fit_transform(own[:, k], sample_weight=weights) for k in each])
        if segments.by_subject:
            yield name + "-recentred", segments.each_subject(c, recentred), logistic()
        elif within:
            yield name + "-recentred", np.concatenate([recentred(c[segments.recording == r]) for r in np.unique(segments.recording)]), logistic()
        else:
            yield name, c, logistic(make_union(*(make_pipeline(FunctionTransformer(lambda c, k=k: c[:, k]), tangent()) for k in each)))


def splits(segments):
    """Yields (training rows, test rows, inner folds)."""
    y, subject, recording = segments.y, segments.subject, segments.recording
    if segments.study.protocol == "subjects":
        for test in (np.isin(subject, fold) for fold in subject_folds(segments.study, 0)):
            yield ~test, test, list(GroupKFold(3).split(y[~test], groups=subject[~test]))
    else:
        for test in (recording == r for r in np.unique(recording)):
            yield (subject == subject[test][0]) & ~test, test, StratifiedKFold(3)


def predictions(segments):
    """By decoder, the class that it gives each segment."""
    warnings.simplefilter("ignore")
    found = {}
    for name, x, model in standard(segments):
        found[name] = np.empty_like(segments.y)
        for train, test, inner in splits(segments):
            found[name][test] = model(inner).fit(x[train], segments.y[train]).predict(x[test])
    return found
