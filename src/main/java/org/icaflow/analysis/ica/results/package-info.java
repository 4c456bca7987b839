/** The result files and report of the route ica, and of cleaning. */
package org.icaflow.analysis.ica.results;
