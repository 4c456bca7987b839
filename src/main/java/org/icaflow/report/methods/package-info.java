/** The Methods paragraph and its references. */
package org.icaflow.report.methods;
