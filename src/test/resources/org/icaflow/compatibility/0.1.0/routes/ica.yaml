# ICA of the signal: unmixing and mixing matrices, and scalp maps.
- route:
    id: ica
    from:
      uri: direct:start
      steps:
        # A group is one recording, one subject or all the data, as ica.fit says.
        - split:
            ref: ica-groups
            aggregationStrategy: gather
            parallelProcessing: true
            steps:
              - split:
                  ref: group-recordings
                  aggregationStrategy: gather
                  parallelProcessing: true
                  steps:
                    - to: stage:preprocess
                    # These three do nothing unless the pipeline has a section clean.
                    - to: stage:clean-fit
                    - to: stage:clean-pick
                    - to: stage:clean
              - to: stage:ica
        - to: publish:ica
