/** Reads the FIF files of MNE and Neuromag: continuous recordings, epochs and lists of events. */
package org.icaflow.data.formats.fif;
