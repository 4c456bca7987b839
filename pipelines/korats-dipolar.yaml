# The question that Korats et al. end on: does sphering beat whitening on noisy mixtures of rhythmic dipoles?
name: korats-dipolar
route: window-length
data:
  simulate:
    mixture: {kind: dipolar, noise: 0.01}
ica: {start: identity}     # a random start would undo the difference between the two
window-length:
  channels: [6, 12]
  samples: [500, 1800, 5000]
  algorithms: [efica, fastica, infomax, jade, picard, sobi, amuse]
  decorrelations: [whitening, sphering]
  repeats: 20
  draws: 20
