/** A study's recordings as stages see them: preprocessed, cut into segments, and described. */
package org.icaflow.analysis.recording;
