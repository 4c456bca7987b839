/** How covariance and separation improve with the length of the window (Korats et al., 2012). */
package org.icaflow.science.window;
