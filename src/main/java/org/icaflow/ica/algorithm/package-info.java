/** The algorithms that separate white data into components. {@link org.icaflow.ica.algorithm.Separator} picks one. */
package org.icaflow.ica.algorithm;
