/** Says where the effect lies and what else could explain it: result files, figures, the finding and its cautions. */
package org.icaflow.analysis.effects.results;
