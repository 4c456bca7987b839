# One person, by events: left against right fist in PhysioNet's "EEG Motor Movement/Imagery Dataset"
# (physionet.org/content/eegmmidb/1.0.0). Put the four files into pipelines/eegmmidb/, or name them with --set data.files.
# It uses the feature components of Vavrecka et al. For a new study, start from docs/imagery.md.
name: motor-imagery
data:
  files: [eegmmidb/S001R03.edf, eegmmidb/S001R04.edf, eegmmidb/S001R07.edf, eegmmidb/S001R08.edf]
  channels: [FC3, FCz, FC4, C5, C3, C1, Cz, C2, C4, C6, CP3, CPz, CP4]
preprocess: {reference: average, resample: 128, bandpass: null, notch: null, bad-channels: drop}
clean: {eyes: false}
segment:
  seconds: 1
  events: {T1: left, T2: right}
features: {log: true}
validate: {protocols: [recordings], folds: all}
