"""Writes the version 7.3 MAT-files of the tests with hdf5storage and h5py. Sample i of channel c is 100 c + i."""

import h5py
import hdf5storage
import numpy as np

values = 100.0 * np.arange(3)[:, None] + np.arange(40)
names = ["Fz", "Cz", "Pz"]


def save(file, variables, path=None, chunks=None):
    """With chunks, the array at path is stored again compressed, as MATLAB stores all but small arrays."""
    hdf5storage.savemat(file, variables, appendmat=False, store_python_metadata=False, truncate_existing=True)
    if chunks:
        with h5py.File(file, "r+") as hdf:
            data, kind = hdf[path][()], hdf[path].attrs["MATLAB_class"]
            del hdf[path]
            hdf.create_dataset(path, data=data, chunks=chunks, compression="gzip").attrs["MATLAB_class"] = kind


def structs(fields, rows):
    return np.array([rows], dtype=[(field, object) for field in fields])


def dataset(data, trials):
    return {
        "nbchan": 3.0,
        "trials": float(trials),
        "pnts": 40.0 / trials,
        "srate": 10.0,
        "data": data,
        "chanlocs": structs(["labels"], [(name,) for name in names]),
        "event": structs(["type", "latency", "duration"], [("go", 6.0, np.zeros((0, 0))), (7.0, 26.0, 5.0)]),
    }


epochs = values.reshape((3, 10, 4), order="F").astype("f4")
save("epoched-v73.set", {"EEG": dataset(epochs, 4)}, "EEG/data", (3, 4, 2))
save("top-level-v73.set", dataset(values.astype("f4"), 1))
save("matrix-v73.mat", {"x": values.T, "Fs": 10.0, "labels": np.array(names, dtype=object)}, "x", (2, 16))
