package org.icaflow.report;

import java.util.List;

/** A titled part of a report, listed in its contents. */
public record Section(String title, List<Block> blocks) {
    public static Section of(String title, Block... blocks) {
        return new Section(title, List.of(blocks));
    }
}
