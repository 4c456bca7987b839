/** Cross-validation: the stages that split, permute and score, and the records that they store. */
package org.icaflow.analysis.decoding;
