# Yi, Billor, Ekstrom and Zheng, Fig. 7 and 8: the order for each person, by three estimators and three algorithms.
name: yi-subjects
route: model-order
data:
  files: [eegmmidb/S001R03.edf, eegmmidb/S001R04.edf, eegmmidb/S001R07.edf, eegmmidb/S001R08.edf]
segment: {seconds: 4, events: {T1: left, T2: right}}     # their trials were joined, and not filtered
ica: {fit: pooled}     # these four runs are one person's; with a manifest of several, set fit: subject
estimate:
  - {method: column-wise, largest: 13, repeats: 3, algorithm: fastica}
  - {method: column-wise, largest: 13, repeats: 3, algorithm: infomax}
  - {method: column-wise, largest: 13, repeats: 3, algorithm: jade}
  - {method: blocks, largest: 13, algorithm: fastica}
  - {method: blocks, largest: 13, algorithm: infomax}
  - {method: blocks, largest: 13, algorithm: jade}
  - {method: durbin-watson, largest: 13, algorithm: fastica}
  - {method: durbin-watson, largest: 13, algorithm: infomax}
  - {method: durbin-watson, largest: 13, algorithm: jade}
