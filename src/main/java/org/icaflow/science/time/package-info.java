/** Decoding at each time of an epoch, and from each time to every other (King and Dehaene, 2014). */
package org.icaflow.science.time;
