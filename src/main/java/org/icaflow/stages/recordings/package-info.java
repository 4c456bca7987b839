/** The stages that work on one recording: preprocessing, segments and features. */
package org.icaflow.stages.recordings;
