# A made-up study with a known answer: 17 people in two groups, and in one group a rhythm planted at Pz.
name: demo
route: feature-components
data:
  simulate: {subjects: 17, seconds: 60, effect: 1, labels: between}
# As in Vavrecka et al., nothing is cleaned.
preprocess: {bandpass: null, notch: null, bad-channels: drop}
clean: {eyes: false}
