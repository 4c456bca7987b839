"""Writes the fixtures of FeatureTestsTest with SciPy, MNE and statsmodels. Run it in this folder."""
import mne
import numpy as np
import statsmodels.api as sm
from scipy import sparse, stats

mne.set_log_level("error")
ELECTRODES, STEPS = 4, 6  # the electrodes lie in a row
x = np.random.default_rng(0).normal(size=(24, ELECTRODES, STEPS))
x[1::2, 1:3, 2:5] += 1.1
x[14:, 2:, :3] -= 1.2
x[14:] *= 1.4
x = x.reshape(24, -1).round(3)
np.savetxt("values.txt", x.T, fmt="%.3f")
chain = sparse.diags([1, 1], [-1, 1], shape=(ELECTRODES, ELECTRODES))
adjacency = mne.stats.combine_adjacency(chain, STEPS)
lines = {}


def hedges(d, freedom):
    return d * (1 - 3 / (4 * freedom - 1))


def discovery(p):
    return mne.stats.fdr_correction(p)[1]


def clusters(name, result):
    t, members, p, _ = result
    masses = np.array([t[own].sum() for own in members])
    order = np.argsort(-abs(masses))
    lines[name + "-mass"], lines[name + "-cluster-p"] = masses[order], p[order]


d = x[1::2] - x[::2]
t, p = stats.ttest_rel(x[1::2], x[::2])
lines.update({"paired-t": t, "paired-p": p, "paired-q": discovery(p), "paired-g": hedges(d.mean(0) / d.std(0, ddof=1), 11),
              "paired-fwe": mne.stats.permutation_t_test(d, n_permutations="all")[1]})
clusters("paired", mne.stats.permutation_cluster_1samp_test(
    d, stats.t.ppf(0.975, 11), 5000, adjacency=adjacency, out_type="indices", seed=1))

a, b = x[:14], x[14:]
t, p = stats.ttest_ind(b, a, equal_var=False)
pooled = np.sqrt((13 * a.var(0, ddof=1) + 9 * b.var(0, ddof=1)) / 22)
welch = lambda one, other: mne.stats.ttest_ind_no_p(one, other, equal_var=False)
largest = stats.permutation_test((np.arange(14, 24), np.arange(14)), lambda i, j: abs(welch(x[i], x[j])).max(),
                                 vectorized=False, n_resamples=20000, random_state=1).null_distribution
lines.update({"welch-t": t, "welch-p": p, "welch-q": discovery(p), "welch-g": hedges((b.mean(0) - a.mean(0)) / pooled, 22),
              "welch-fwe": (largest[:, None] >= abs(t)).mean(0)})
clusters("welch", mne.stats.permutation_cluster_test(
    [b, a], stats.t.ppf(0.975, 22), 20000, stat_fun=welch, adjacency=adjacency, out_type="indices", seed=1))

lines["one-way-f"], lines["one-way-p"] = stats.f_oneway(x[::3], x[1::3], x[2::3])
lines["one-way-t"] = stats.ttest_ind(x[2::3], np.vstack([x[::3], x[1::3]]), equal_var=False)[0]
lines["repeated-f"], lines["repeated-p"] = mne.stats.f_mway_rm(x.reshape(8, 3, -1), [3], effects="A")
lines["repeated-t"] = stats.ttest_rel(x[2::3], (x[::3] + x[1::3]) / 2)[0]


def linear(name, tested, *others):
    """The t of the first tested column, and the F of all of them."""
    fits = [sm.OLS(y, np.column_stack([*tested, *others, np.ones(24)])).fit() for y in x.T]
    t, freedom = np.array([fit.tvalues[0] for fit in fits]), fits[0].df_resid
    lines.update({name + "-t": t, name + "-p": [fit.pvalues[0] for fit in fits], name + "-df": [freedom],
                  name + "-r": t / np.sqrt(t * t + freedom),
                  name + "-f": [fit.f_test(np.eye(len(fit.params))[:len(tested)]).fvalue for fit in fits]})


row = np.arange(24)
age, score = row * 7 % 11 + 2 * (row % 2), row * row % 13
indicators = lambda level: [level == one for one in np.unique(level)[1:]]
linear("age-and-site", [row % 2], age, *indicators(row // 8))
linear("pairs", [row % 2], *indicators(row // 2))
linear("within", [row % 2], age, *indicators(row // 2))
linear("three", indicators(row % 3), age)
linear("target", [score])
linear("partial", [score], age)
with open("expected.txt", "w") as out:
    out.writelines(f"{name} {' '.join(f'{value:.11g}' for value in values)}\n" for name, values in lines.items())
