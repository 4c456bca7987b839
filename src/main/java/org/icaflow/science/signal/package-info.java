/** Recordings, their preprocessing and their segments. */
package org.icaflow.science.signal;
