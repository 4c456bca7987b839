# The clustering of Ruckay, Stastny and Sovka where the answer is known: 6 sources among 10 Gaussian ones.
name: ruckay-planted
route: model-order
data:
  simulate:
    mixture: {count: 10, sources: 6, gaussian: 10, samples: 5000}
ica: {algorithm: fastica}
estimate:
  - {method: clustering, runs: 100}
  - pca
