/** What was dropped from the data or looks wrong in it, for the results of any route. */
package org.icaflow.analysis.recording.quality;
