/** The stages that remove ICA components from a recording. */
package org.icaflow.analysis.ica.clean;
