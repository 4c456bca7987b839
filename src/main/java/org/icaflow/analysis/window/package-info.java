/** The route window-length: its stages, result files and report. */
package org.icaflow.analysis.window;
