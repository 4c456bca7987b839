/** Finds the signals, rate, names and events among the variables that MATLAB or NumPy has saved. */
package org.icaflow.data.formats.variables;
