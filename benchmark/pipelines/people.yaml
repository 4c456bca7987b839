# The recommended pipeline, without permutations, on as many segments a person as eegmat has: 60.
extends: recommended
data:
  simulate: {subjects: 36, seconds: 120, labels: within}
validate: {permutations: 0}
