/** Walks Camel routes: plans each unit, reuses it from the store, or has it computed. */
package org.icaflow.engine.walk;
