# Checks the statistics: 100 small simulated studies in which nothing tells the classes apart.
# In sweep.csv, about 5 should have a p_value of 0.05, and about 95 intervals should cover 0.5.
name: no-effect
data:
  simulate: {subjects: 16, seconds: 20, effect: 0}
  channels: [Fz, Cz, Pz]
preprocess: {bandpass: null, notch: null, bad-channels: drop}   # made-up signals need no cleaning
clean: {eyes: false}
select: [{search: forward, criterion: inter-intra, size: 5}]
inputs: [components]
classify: [linear]
validate: {protocols: [subjects], permutations: 19}
sweep:
  seed: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20,
         21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40,
         41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60,
         61, 62, 63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80,
         81, 82, 83, 84, 85, 86, 87, 88, 89, 90, 91, 92, 93, 94, 95, 96, 97, 98, 99, 100]
