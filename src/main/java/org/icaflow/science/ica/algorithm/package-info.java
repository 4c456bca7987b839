/** The algorithms that separate white data into components. {@link org.icaflow.science.ica.algorithm.Separator} picks one. */
package org.icaflow.science.ica.algorithm;
