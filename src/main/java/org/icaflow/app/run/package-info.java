/** One run from end to end: check, plan, execute, publish. */
package org.icaflow.app.run;
