package org.icaflow.engine;

/** For a stage whose output follows from its inputs alone. */
public record NoSettings() {}
