/** A study's table of features, and the steps that change its columns or its training rows. */
package org.icaflow.analysis.table;
