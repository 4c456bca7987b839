# The signal features of Vavrecka et al. (2010) with coherences, which fill four of the five places in their Table II.
name: vavrecka-coherence
extends: mental-arithmetic.yaml
features: {coherence: true}
inputs: [signal]
select: [{search: forward, criterion: inter-intra, size: 5}]
classify: [{classifier: quadratic, priors: observed}]
