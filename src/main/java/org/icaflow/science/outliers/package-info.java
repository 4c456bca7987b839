/** Finds the training rows that lie far from their class. */
package org.icaflow.science.outliers;
