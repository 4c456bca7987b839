/** The stages that say which rows are held out, and that permute the labels. */
package org.icaflow.stages.folds;
