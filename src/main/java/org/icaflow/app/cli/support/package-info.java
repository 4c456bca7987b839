/** What the commands share: options, progress and exit codes. */
package org.icaflow.app.cli.support;
