"""Writes regression.csv, a made-up table, and regression-sklearn.csv, what scikit-learn's Ridge predicts for it.

Run it in this folder. Person n is tested in fold n % 3.
"""
import numpy as np
from sklearn.linear_model import Ridge
from sklearn.metrics import mean_absolute_error, r2_score
from sklearn.model_selection import LeaveOneGroupOut, cross_val_predict
from sklearn.preprocessing import StandardScaler

random = np.random.default_rng(1)
people = np.repeat(np.arange(12), 3)
ages = random.uniform(20, 70, 12).round(1)
y = ages[people]
X = (np.outer(y, [0.1, -0.05, 0, 0, 0.02]) + random.normal(size=(12, 5))[people] / 2 + random.normal(size=(36, 5))).round(3)

predicted = np.zeros((36, 2))
for fold in range(3):
    train = people % 3 != fold
    Z = StandardScaler().fit(X[train]).transform(X)
    eigenvalues = np.linalg.eigvalsh(Z[train].T @ Z[train])
    spectral = 0.3 * (eigenvalues**2).sum() / eigenvalues.sum()

    def left_out_error(alpha):
        guesses = cross_val_predict(Ridge(alpha), Z[train], y[train], groups=people[train], cv=LeaveOneGroupOut())
        return ((guesses - y[train]) ** 2).sum()

    tuned = min(np.array([0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100]) * train.sum(), key=left_out_error)
    for column, alpha in enumerate([spectral, tuned]):
        predicted[~train, column] = Ridge(alpha).fit(Z[train], y[train]).predict(Z[~train])

with open("regression.csv", "w") as out:
    out.write("subject,age,a,b,c,d,e\n")
    out.writelines(f"p{person},{age}," + ",".join(map(str, row)) + "\n" for person, age, row in zip(people, y, X))
np.savetxt("regression-sklearn.csv", predicted, "%.9f", ",", header="spectral,tuned", comments="")
by_person = predicted[:, 0].reshape(12, 3).mean(axis=1)
print("spectral: r2", r2_score(ages, by_person), "mae", mean_absolute_error(ages, by_person))
