#!/usr/bin/python3
"""What a Python user would write for the same work, as the speed baseline. Prints seconds last.

  baseline.py features STUDY.csv   the 92 features at the files' own rate
  baseline.py fastica FILE.edf...  scikit-learn, symmetric, tanh, exactly 100 iterations on the joined files
  baseline.py job STUDY.csv        the whole of pipelines/mental-arithmetic.yaml
  baseline.py again STUDY.csv DIR  the same with shrinkage LDA, with all before the classifier cached in DIR

Work is spread over all cores. Unset OPENBLAS_CORETYPE and OPENBLAS_L2_SIZE for a timing.
"""
import itertools
import sys
import time
import warnings
from pathlib import Path

sys.dont_write_bytecode = True
import mne
import numpy as np
import pandas as pd
from joblib import Memory, Parallel, delayed
from scipy import signal
from sklearn.decomposition import FastICA
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis, QuadraticDiscriminantAnalysis
from sklearn.model_selection import StratifiedGroupKFold, StratifiedKFold
from sklearn.naive_bayes import CategoricalNB
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import KBinsDiscretizer

import methods

CLASSIFIERS = {
    "linear": LinearDiscriminantAnalysis,
    "quadratic": QuadraticDiscriminantAnalysis,
    "naive-bayes": lambda: make_pipeline(KBinsDiscretizer(10, encode="ordinal", strategy="uniform"),
                                         CategoricalNB(min_categories=10)),
}


def read(path):
    return mne.io.read_raw_edf(path, verbose="error").get_data() * 1e6


def recording_features(path, rate):
    """Segments by features by channels, for a 500 Hz file whose first 19 signals are the electrodes."""
    x = signal.resample_poly(read(path)[:19, :-1000], rate, 500, axis=1)
    segments = x[:, :x.shape[1] // rate * rate].reshape(19, -1, rate).transpose(1, 0, 2)
    return np.stack(list(methods.features(segments, rate).values()), 1)


def load(manifest, rate):
    study = pd.read_csv(manifest)
    parts = Parallel(-1)(delayed(recording_features)(Path(manifest).parent / f, rate) for f in study.file)
    spread = lambda column: np.repeat(pd.factorize(column)[0], [len(p) for p in parts])
    return np.concatenate(parts), spread(study.label), spread(study.subject)


def single_neighbour_accuracy(column, y, groups):
    order = np.argsort(column)
    v, y, new = column[order], y[order], np.r_[True, np.diff(groups[order]) != 0]
    starts, run = np.r_[np.flatnonzero(new), len(v)], np.cumsum(new) - 1
    left, right, padded = starts[run] - 1, starts[run + 1], np.r_[v, np.inf]
    return np.mean(y[np.where(np.abs(v - padded[left]) <= padded[right] - v, left, right) % len(v)] == y)


def neighbour_path(x, y, groups, adding):
    """Each (accuracy, columns) on the greedy path, keeping one distance matrix up to date."""
    x = x.astype(np.float32)
    scratch, sign = np.empty((len(x), len(x)), np.float32), np.add if adding else np.subtract
    gap = lambda c: np.square(np.subtract(x[:, c, None], x[:, c], out=scratch), out=scratch)
    score = lambda d: np.mean(y[d.argmin(1)] == y)
    distances, todo = np.where(groups[:, None] == groups, np.inf, 0).astype(np.float32), list(range(x.shape[1]))
    chosen = [] if adding else list(todo)
    for c in chosen:
        distances += gap(c)
    path = [] if adding else [(score(distances), chosen)]
    while len(todo) > (not adding):
        accuracy, c = max((score(sign(distances, gap(c), out=scratch)), -c) for c in todo)
        todo.remove(-c)
        sign(distances, gap(-c), out=distances)
        chosen = chosen + [-c] if adding else list(todo)
        path.append((accuracy, chosen))
    return path


def best_five(x, y):
    within = sum(np.mean(y == c) * np.cov(x[y == c].T) for c in (0, 1)) + 1e-10 * np.eye(x.shape[1])
    sets = np.fromiter(itertools.chain(*itertools.combinations(range(x.shape[1]), 5)), np.int8).reshape(-1, 5)
    gaps = (x[y == 0].mean(0) - x[y == 1].mean(0))[sets][..., None]
    return sets[(np.linalg.solve(within[sets[:, :, None], sets[:, None]], gaps) * gaps).sum((1, 2)).argmax()]


def selections(x, y, groups):
    spread = sum(np.mean(y == c) * x[y == c].var(0, ddof=1) for c in (0, 1)) + 1e-300
    apart = np.argsort(-(x[y == 0].mean(0) - x[y == 1].mean(0)) ** 2 / spread, kind="stable")[:50]
    near = np.argsort([-single_neighbour_accuracy(c, y, groups) for c in x.T], kind="stable")[:50]
    up, down = (neighbour_path(x[:, near], y, groups, adding) for adding in (True, False))
    best = lambda path: near[max(path, key=lambda step: (step[0], -len(step[1])))[1]]
    return {"forward inter-intra 5": apart[methods.forward(methods.inter_intra(x[:, apart], y), range(50), 5)],
            "forward nearest-neighbour 5": near[up[4][1]],
            "forward nearest-neighbour best": best(up),
            "backward nearest-neighbour best": best(down),
            "branch-and-bound inter-intra 5": apart[best_five(x[:, apart], y)]}


def prepare(f, y, subjects, protocol, inputs, train, test):
    """The table of each selection, and the training and test rows."""
    warnings.simplefilter("ignore")
    if inputs == "components":
        rng, signals, f = np.random.default_rng(1), f, np.zeros_like(f)
        for j in range(f.shape[1]):
            w = methods.link_to_electrodes(methods.efica(signals[train, j].T, rng))
            f[:, j, :len(w)] = signals[:, j] @ w.T
    x = f.reshape(len(f), -1)
    x = (x - x[train].mean(0)) / (x[train].std(0, ddof=1) + 1e-300)
    train = train[methods.inliers(x[train], y[train])]
    splits = [(train, test)] if protocol == "subjects" else [
        (train[a], train[b]) for a, b in StratifiedKFold(3, shuffle=True, random_state=1).split(train, y[train])]
    chosen = selections(x[train], y[train], subjects[train] if protocol == "subjects" else train)
    return protocol, inputs, {name: x[:, columns] for name, columns in chosen.items()}, splits


def prepare_all(manifest):
    f, y, subjects = load(manifest, 128)
    fits = [("paper", np.arange(len(y)), None)]
    fits += [("subjects", a, b) for a, b in StratifiedGroupKFold(3).split(f, y, subjects)]
    return y, Parallel(-1)(delayed(prepare)(f, y, subjects, protocol, inputs, a, b)
                           for protocol, a, b in fits for inputs in ("components", "signal"))


def job(manifest):
    classify(*prepare_all(manifest), CLASSIFIERS)


def again(manifest, cache):
    shrunk = {"shrinkage": lambda: LinearDiscriminantAnalysis(solver="lsqr", shrinkage=0.1)}
    classify(*Memory(cache, verbose=0).cache(prepare_all)(manifest), shrunk)


def classify(y, prepared, classifiers):
    warnings.simplefilter("ignore")
    rows = pd.concat(
        pd.DataFrame({"protocol": protocol, "inputs": inputs, "selection": name, "classifier": kind, "label": y[b],
                      "wrong": make().fit(x[a], y[a]).predict(x[b]) != y[b]})
        for protocol, inputs, tables, splits in prepared
        for name, x in tables.items() for kind, make in classifiers.items() for a, b in splits)
    keys = ["protocol", "inputs", "selection", "classifier"]
    table = pd.DataFrame({"error": rows.groupby(keys).wrong.mean(),
                          "balanced_error": rows.groupby(keys + ["label"]).wrong.mean().groupby(keys).mean()})
    print(table.unstack().round(3).to_string())


def fastica(*files):
    warnings.simplefilter("ignore")
    FastICA(whiten="unit-variance", whiten_solver="eigh", tol=0, max_iter=100, random_state=1).fit(
        np.hstack([read(f) for f in files]).T)


if __name__ == "__main__":
    started = time.time()
    {"features": lambda manifest: load(manifest, 500), "fastica": fastica, "job": job,
     "again": again}[sys.argv[1]](*sys.argv[2:])
    print(f"{time.time() - started:.2f}")
