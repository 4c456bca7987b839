# Which algorithm gives the most components that one dipole explains? See dipolar_share in the sweep's comparison.
name: dipolarity
route: ica
data:
  files: [eegmmidb/S001R03.edf, eegmmidb/S001R04.edf, eegmmidb/S001R07.edf, eegmmidb/S001R08.edf]
preprocess: {bandpass: [1, null], reference: average}
ica: {fit: pooled, order: 30, start: identity}
sweep:
  ica.algorithm: [efica, fastica, infomax, jade, picard, sobi, amuse]
  ica.decorrelation: [whitening, sphering]
