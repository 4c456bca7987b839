package org.icaflow.engine.store;

/** @param damaged it was found not to match its hash, and has not been made again since */
public record ArtifactRecord(String sha256, long bytes, boolean damaged) {}
