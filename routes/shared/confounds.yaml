# Tests what else than the brain could tell the labels. Any route can call it as direct:confounds, after stage:labels.
- route:
    id: confounds
    from:
      uri: direct:confounds
      steps:
        # A route that calls stage:profile where it extracts the features saves reading each recording again.
        - split:
            ref: profiled-recordings
            parallelProcessing: true
            steps:
              - to: stage:profile
        - split:
            ref: listed
            steps:
              - to: stage:confounds
