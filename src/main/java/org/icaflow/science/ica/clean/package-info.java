/** Takes components out of a recording. */
package org.icaflow.science.ica.clean;
