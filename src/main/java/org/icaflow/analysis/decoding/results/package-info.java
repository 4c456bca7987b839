/** The result files, report and Methods paragraph of a comparison of methods. */
package org.icaflow.analysis.decoding.results;
