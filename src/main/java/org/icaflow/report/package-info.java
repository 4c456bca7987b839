/** The HTML page of a report, and the blocks that it is made of. */
package org.icaflow.report;
