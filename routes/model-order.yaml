# How many components the signal holds, by each estimator that the pipeline lists.
- route:
    id: model-order
    from:
      uri: direct:start
      steps:
        - to: direct:survey  # in shared/survey.yaml
        # A group is one recording, one subject or all the data, as ica.fit says; with ica.by-class, one class of it.
        - split:
            ref: ica-groups
            steps:
              - split:
                  ref: group-recordings
                  steps:
                    - to: direct:preprocess  # in shared/preprocess.yaml
                    # Does nothing unless the pipeline sets segment.events or segment.reject.
                    - to: stage:ica-segments
              - split:
                  ref: estimates
                  steps:
                    # Random starts, random splits or orders, a few to a unit. Some estimators have none.
                    - split:
                        ref: restarts
                        steps:
                          - to: stage:restarts
                    - to: stage:estimate
        - to: publish:model-order
