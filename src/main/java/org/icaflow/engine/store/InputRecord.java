package org.icaflow.engine.store;

import java.util.List;

/** Something that a run took from outside, such as a recording or the labels, with the files behind it. */
public record InputRecord(int number, String name, String hash, List<FileRecord> files) {}
