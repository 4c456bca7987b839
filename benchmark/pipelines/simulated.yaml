# The default recipe on as many segments as eegmat has: 4320.
name: simulated
route: feature-components
data:
  simulate: {subjects: 18, seconds: 120, labels: within}
