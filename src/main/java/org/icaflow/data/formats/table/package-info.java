/** Reads manifests and feature tables, and writes CSV and ARFF. */
package org.icaflow.data.formats.table;
