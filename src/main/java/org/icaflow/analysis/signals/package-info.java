/** The route {@code signals}, which hands the cleaned recordings out again. */
package org.icaflow.analysis.signals;
