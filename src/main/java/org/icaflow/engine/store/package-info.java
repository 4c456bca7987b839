/** The H2 store of runs, units and artifacts. */
package org.icaflow.engine.store;
