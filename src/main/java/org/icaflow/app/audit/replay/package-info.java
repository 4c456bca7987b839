/** Sets a run up again away from its project: reads a crate, finds the data by their hashes, and compares the numbers. */
package org.icaflow.app.audit.replay;
