/** Reads BrainVision headers, markers and data. */
package org.icaflow.io.brainvision;
