package org.icaflow.spi;

import java.util.List;

/** All that a {@link TableStage} may learn from. It may gain methods, so do not implement it. */
public interface TrainingRows {
    /** As the stages before this one left it. */
    Table table();

    /** Each row's label. In a permutation test, these are the shuffled ones. */
    List<String> labels();

    /** Each row's subject, numbered from 0. */
    int[] subjects();

    /** For any random choice. It follows from the pipeline's seed. */
    long seed();
}
