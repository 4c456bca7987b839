/** Recordings, their preprocessing and their segments. */
package org.icaflow.signal;
