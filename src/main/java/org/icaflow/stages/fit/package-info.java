/** The stages that are fitted on one fold's training rows. */
package org.icaflow.stages.fit;
