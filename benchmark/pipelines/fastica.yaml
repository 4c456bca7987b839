# Exactly 100 iterations on the joined files.
name: fastica
route: ica
ica: {algorithm: fastica, approach: symmetric, nonlinearity: tanh, iterations: 100, tolerance: 0, fit: pooled}
