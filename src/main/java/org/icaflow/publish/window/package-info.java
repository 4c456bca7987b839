/** The result files and report of the route window-length. */
package org.icaflow.publish.window;
