package org.icaflow.analysis.recording.groups;

import org.icaflow.base.ScopeValue;

/** The electrode whose trials are the mixtures of an estimate, by its place among the picked channels. */
public record Electrode(int index) implements ScopeValue {}
