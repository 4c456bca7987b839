# The features of one recording of eight hours.
name: night
route: features
data:
  simulate: {subjects: 1, seconds: 28800, rate: 500}
preprocess: {bandpass: [0.5, 45]}
