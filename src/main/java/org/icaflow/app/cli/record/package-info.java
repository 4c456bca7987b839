/** The commands that read or tidy the record of past runs. */
package org.icaflow.app.cli.record;
