/** Reads NumPy's .npy arrays and .npz archives. Pickled objects are never loaded. */
package org.icaflow.data.formats.numpy;
