package org.icaflow.base;

import java.util.List;

/**
 * How a stage's units fared in one run, so far.
 *
 * @param after the stages whose outputs it reads
 * @param seconds the sum over the executed units, which may have run side by side
 */
public record StageCount(
        String stage, List<String> after, long planned, long executed, long reused, long failed, double seconds) {
    public static StageCount planned(String stage, List<String> after, long units) {
        return new StageCount(stage, after, units, 0, 0, 0, 0);
    }

    public long ended() {
        return executed + reused + failed;
    }
}
