/** The command line: its entry points, and the commands that run, draft and inspect. */
package org.icaflow.app.cli;
