/** Reads EDF, EDF+, BDF and BDF+. */
package org.icaflow.io.edf;
