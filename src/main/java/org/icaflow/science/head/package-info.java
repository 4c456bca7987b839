/** The head as a sphere: where electrodes lie, which are neighbours, and the splines that run through them. */
package org.icaflow.science.head;
