# Korats, Le Cam and Ranta: window length and decorrelation (their Fig. 5 and Table 1).
name: korats-window-length
route: window-length
data:
  simulate:
    mixture: {kind: laplace-uniform}
window-length:
  channels: [6, 12, 18]
  samples: [100, 200, 400, 700, 1000, 1400, 1800, 2800, 3600, 5000]
  algorithms: [efica, fastica, infomax, jade, picard]
  decorrelations: [whitening, sphering]
  repeats: 20
