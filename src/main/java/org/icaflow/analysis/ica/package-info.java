/** The stages that decompose signals by ICA. */
package org.icaflow.analysis.ica;
