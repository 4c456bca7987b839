/** Reads BrainVision headers, markers and data. */
package org.icaflow.data.formats.brainvision;
