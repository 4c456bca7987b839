/** Finds blinks and eye movements, and the projection that takes them out. */
package org.icaflow.science.signal.eyes;
