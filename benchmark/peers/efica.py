"""efica.py REFERENCE MANIFEST: times the reference EFICA on a study's 92 feature matrices, spread over all cores."""

import os
import sys
import time

import numpy as np
from joblib import Parallel, delayed

reference, manifest = sys.argv[1:]
sys.path.insert(0, reference)
os.environ["PYTHONPATH"] = reference  # For joblib's workers.

import baseline  # noqa: E402
import methods  # noqa: E402

features, _, _ = baseline.load(manifest, 128)
matrices = [np.ascontiguousarray(matrix) for matrix in features.transpose(1, 2, 0)]
started = time.perf_counter()
Parallel(-1)(delayed(methods.efica)(matrix, np.random.default_rng(seed)) for seed, matrix in enumerate(matrices))
print(f"{time.perf_counter() - started:.3f}")
