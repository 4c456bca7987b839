package org.icaflow.engine.store;

/** A file that a run read (by its absolute path) or wrote (by its path within the output folder). */
public record FileRecord(String path, String sha256, long bytes) {}
