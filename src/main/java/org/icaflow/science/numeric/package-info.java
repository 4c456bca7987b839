/** Matrices, indices, seeds and parallel loops that give the same bytes on any number of threads. */
package org.icaflow.science.numeric;
