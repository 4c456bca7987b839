route: route.yaml
data:
  simulate: {subjects: 6, seconds: 20, effect: 2, labels: within}
  channels: [Fz, Cz, Pz]
inputs: [signal]
select: {search: forward, criterion: inter-intra, size: 3}
classify: linear
stages:
  winsorise: {tail: 0.1}
