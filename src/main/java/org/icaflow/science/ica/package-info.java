/** The ICA algorithms, their whitening and their kernels. */
package org.icaflow.science.ica;
