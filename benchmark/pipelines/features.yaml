# The 92 features at the files' own rate.
name: features
route: features
data: {channels: 10-20}
preprocess: {crop: [0, -2]}
