/** Reads a pipeline file, with what it extends, its overrides and its sweep, into a job. */
package org.icaflow.analysis.pipeline;
