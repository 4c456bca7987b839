/** The stages that say where the effect lies, and that regress covariates out. */
package org.icaflow.analysis.effects;
