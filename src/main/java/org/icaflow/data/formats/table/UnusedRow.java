package org.icaflow.data.formats.table;

/**
 * A row of a table, or the recording that it lists, which is not used.
 *
 * @param label empty where it has none
 * @param start in seconds, or NaN
 */
public record UnusedRow(String file, String label, double start, String reason) {}
