# Yi, Billor, Ekstrom and Zheng, Fig. 10 to 12: the order for each electrode, with its trials as the mixtures.
name: yi-electrodes
route: model-order
data:
  files: [eegmmidb/S001R03.edf, eegmmidb/S001R04.edf, eegmmidb/S001R07.edf, eegmmidb/S001R08.edf]
  channels: 10-20
segment: {seconds: 4, events: {T1: left, T2: right}}     # one segment for each trial
ica: {fit: pooled}     # these four runs are one person's; with a manifest of several, set fit: subject
estimate:
  - {method: column-wise, mixtures: trials, largest: 12, repeats: 3, algorithm: fastica}
  - {method: column-wise, mixtures: trials, largest: 12, repeats: 3, algorithm: infomax}
  - {method: column-wise, mixtures: trials, largest: 12, repeats: 3, algorithm: jade}
  - {method: blocks, mixtures: trials, largest: 12, algorithm: fastica}
  - {method: blocks, mixtures: trials, largest: 12, algorithm: infomax}
  - {method: blocks, mixtures: trials, largest: 12, algorithm: jade}
  - {method: durbin-watson, mixtures: trials, largest: 12}
