/** The route decode-time: its stages, result files and report. */
package org.icaflow.analysis.time;
