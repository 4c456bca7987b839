/** The recordings that share one ICA, their samples, and what is known about them besides. */
package org.icaflow.analysis.recording.groups;
