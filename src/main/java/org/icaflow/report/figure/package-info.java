/** Charts and topographies, drawn as SVG. */
package org.icaflow.report.figure;
