# Which components belong to the task? Left against right fist in PhysioNet's motor imagery recordings.
name: ruckay-task
route: ica
data:
  files: [eegmmidb/S001R03.edf, eegmmidb/S001R04.edf, eegmmidb/S001R07.edf, eegmmidb/S001R08.edf]
preprocess: {bandpass: [1, null], reference: average}
segment: {seconds: 4, events: {T1: left, T2: right}}
ica: {fit: pooled, order: 30}
