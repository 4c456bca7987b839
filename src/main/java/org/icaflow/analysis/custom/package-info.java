/** Finds the user's own stages, and makes them stages like ours. */
package org.icaflow.analysis.custom;
