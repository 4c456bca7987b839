/** The stages of the window-length experiment. */
package org.icaflow.stages.window;
