/** Applies a finished run's headline method to new data. */
package org.icaflow.app.predict;
