package org.icaflow.stages.table;

/** For a stage whose output follows from its inputs alone. */
public record NoSettings() {}
