/** Reads YAML and JSON into settings records, and writes them back. */
package org.icaflow.engine.settings;
