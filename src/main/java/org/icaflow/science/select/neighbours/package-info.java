/** The nearest-neighbour criterion and its kernels. */
package org.icaflow.science.select.neighbours;
