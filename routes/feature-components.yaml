# Compares inputs, selections and classifiers on recordings. By default it is the comparison of Vavrecka et al.:
# feature components against signal features.
- route:
    id: feature-components
    from:
      uri: direct:start
      steps:
        - to: direct:survey  # in shared/survey.yaml
        - split:
            ref: recordings
            steps:
              - to: direct:preprocess  # in shared/preprocess.yaml
              - to: stage:segments
              - to: stage:profile
              # A long recording is extracted in parts of about ten minutes.
              - split:
                  ref: parts
                  steps:
                    # Each of these does nothing unless one of the pipeline's inputs reads it.
                    - to: stage:features
                    - to: stage:spectrum
                    - to: stage:covariance
                    - to: stage:broadband
                    - to: stage:waveform
                    - to: stage:epochs
                    - to: stage:cca
                    - to: stage:samples
        - to: branch:study
        - to: stage:layout
        - to: stage:labels
        - to: stage:normalise
        - multicast:
            steps:
              - to: direct:validate
              - to: direct:final
              - to: direct:effects  # in shared/, as are covariates and pattern
        - to: publish:comparison

- route:
    id: validate
    from:
      uri: direct:validate
      steps:
        - split:
            ref: protocols
            steps:
              - to: stage:folds
              # The true labels, then each permutation. Stages that read no labels run once for all.
              - split:
                  ref: permutations
                  steps:
                    - to: stage:permute
                    - split:
                        ref: folds
                        steps:
                          - to: direct:fit
                    - to: stage:score
                    - to: direct:pattern
              - to: stage:statistics

# The headline method on all the data, for predict and for the report's figures. Under the protocol within, also on each person's.
- route:
    id: final
    from:
      uri: direct:final
      steps:
        - split:
            ref: final-fits
            steps:
              - to: direct:fit

# One set of training rows: everything below is fitted on those alone.
- route:
    id: fit
    from:
      uri: direct:fit
      steps:
        - to: stage:hold-out
        - multicast:
            steps:
              - to: direct:components
              - to: direct:signal
              - to: direct:spectrum
              - to: direct:covariance
              - to: direct:broadband
              - to: direct:waveform
              - to: direct:xdawn
              - to: direct:csp
              - to: direct:cca
              - to: direct:sources
        - to: direct:combined

- route:
    id: components
    from:
      uri: direct:components
      steps:
        - to: branch:components
        - to: stage:components
        - to: direct:learn

- route:
    id: signal
    from:
      uri: direct:signal
      steps:
        - to: branch:signal
        - to: direct:learn

- route:
    id: spectrum
    from:
      uri: direct:spectrum
      steps:
        - to: branch:spectrum
        - to: direct:learn

- route:
    id: covariance
    from:
      uri: direct:covariance
      steps:
        - to: branch:covariance
        - to: stage:tangent
        - to: direct:learn

- route:
    id: broadband
    from:
      uri: direct:broadband
      steps:
        - to: branch:broadband
        - to: stage:tangent
        - to: direct:learn

- route:
    id: waveform
    from:
      uri: direct:waveform
      steps:
        - to: branch:waveform
        - to: direct:learn

- route:
    id: xdawn
    from:
      uri: direct:xdawn
      steps:
        - to: branch:xdawn
        - to: stage:xdawn
        - to: direct:learn

- route:
    id: csp
    from:
      uri: direct:csp
      steps:
        - to: branch:csp
        - to: stage:csp
        - to: direct:learn

- route:
    id: cca
    from:
      uri: direct:cca
      steps:
        - to: branch:cca
        - to: direct:learn

- route:
    id: sources
    from:
      uri: direct:sources
      steps:
        - to: branch:sources
        - to: stage:sources
        - to: direct:learn

# Weighs the scores that each selection and classifier gave on the inputs above.
- route:
    id: combined
    from:
      uri: direct:combined
      steps:
        - to: branch:combined
        - split:
            ref: selections
            steps:
              - split:
                  ref: classifiers
                  steps:
                    - to: stage:combine

- route:
    id: learn
    from:
      uri: direct:learn
      steps:
        - to: direct:covariates
        - to: stage:standardise
        - to: stage:outliers
        - split:
            ref: selections
            steps:
              - to: stage:preselect
              - to: stage:select
              - split:
                  ref: classifiers
                  steps:
                    - to: stage:classify
              - to: stage:portrait
