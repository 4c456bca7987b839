# How many seconds the channels of your recordings need: --set 'data.files=[study/*.edf]'
name: window-length
route: window-length
data:
  files: [eegmmidb/S001R03.edf]
preprocess:
  bandpass: [1, null]
