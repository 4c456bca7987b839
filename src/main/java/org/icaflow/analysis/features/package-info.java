/** The result files and report of the route features. */
package org.icaflow.analysis.features;
