# ICA of each recording, with scalp maps. Point it at your files: --set 'data.files=[study/*.edf]'
name: ica
route: ica
data:
  files: [eegmat/Subject00_1.edf]
  channels: 10-20
preprocess:
  crop: [0, -2]
ica: {algorithm: efica}
