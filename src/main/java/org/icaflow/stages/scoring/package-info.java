/** The stages that turn predictions into errors, intervals and p-values. */
package org.icaflow.stages.scoring;
