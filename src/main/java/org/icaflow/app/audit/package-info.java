/** Reads the record of a run, to show, compare, check, export and replay it. */
package org.icaflow.app.audit;
