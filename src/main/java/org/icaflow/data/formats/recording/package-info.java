/** Turns what a reader found into a recording, with settled names, types, units and times. */
package org.icaflow.data.formats.recording;
