/** Turns the artifacts of a route into result files and a report. Only here do files and subjects get their names back. */
package org.icaflow.analysis.publish;
