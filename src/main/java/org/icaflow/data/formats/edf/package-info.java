/** Reads EDF, EDF+, BDF and BDF+. */
package org.icaflow.data.formats.edf;
