/** Estimates how many components signals hold. */
package org.icaflow.science.order;
