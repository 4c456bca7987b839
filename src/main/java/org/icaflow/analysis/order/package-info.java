/** The route model-order: its stages, result files and report. */
package org.icaflow.analysis.order;
