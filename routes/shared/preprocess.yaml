# What is done to one recording before anything else. Any route can call it as direct:preprocess.
# To change it, paste it into your copy of a route.
- route:
    id: preprocess
    from:
      uri: direct:preprocess
      steps:
        - to: stage:preprocess
        # These three do nothing unless the pipeline has a section clean.
        - to: stage:clean-fit
        - to: stage:clean-pick
        - to: stage:clean
