/** What is wrong with a recording: its bad channels, its faults, and the segments to reject. */
package org.icaflow.science.signal.quality;
