/** Turns what a reader found into a recording, with settled names, types, units and times. */
package org.icaflow.io.recording;
