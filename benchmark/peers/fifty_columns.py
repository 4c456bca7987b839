"""fifty_columns.py REFERENCE MANIFEST TABLE: writes the 50 signal features that are best alone by inter-intra."""

import sys

import numpy as np
import pandas as pd

reference, manifest, table = sys.argv[1:]
sys.path.insert(0, reference)

import baseline  # noqa: E402
import methods  # noqa: E402

features, labels, subjects = baseline.load(manifest, 128)
columns = features.reshape(len(features), -1)
columns = (columns - columns.mean(0)) / columns.std(0, ddof=1)
scores = np.array([methods.inter_intra(column[:, None], labels)([0]) for column in columns.T])
kept = np.sort(np.argsort(-scores, kind="stable")[:50])
frame = pd.DataFrame(columns[:, kept], columns=[f"x{index}" for index in kept])
frame.assign(label=labels, subject=subjects).to_csv(table, index=False)
