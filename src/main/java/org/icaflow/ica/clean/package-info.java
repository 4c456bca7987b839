/** Takes components out of a recording. */
package org.icaflow.ica.clean;
