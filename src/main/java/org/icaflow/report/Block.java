package org.icaflow.report;

import java.util.List;

/** One part of a {@link Section}. All strings are plain text. */
public sealed interface Block
        permits NumberedTable,
                Figure,
                Block.Paragraph,
                Block.Headed,
                Block.Caution,
                Block.Bullets,
                Block.Gallery,
                Block.Beside,
                Block.Stack,
                Block.Folded,
                Block.Code {

    record Paragraph(String text) implements Block {}

    /** A paragraph that opens with a few words in bold. */
    record Headed(String heading, String text) implements Block {}

    /** Something that the reader must not miss. */
    record Caution(String text) implements Block {}

    record Bullets(List<String> items) implements Block {}

    /** Figures side by side, as far as the screen allows. */
    record Gallery(List<Figure> figures) implements Block {}

    /** Other blocks side by side, likewise. */
    record Beside(List<Block> blocks) implements Block {}

    /** Blocks under each other, as one column of a {@link Beside}. */
    record Stack(List<Block> blocks) implements Block {}

    /** Detail that stays closed until the reader opens it or prints the page. */
    record Folded(String summary, List<Block> blocks) implements Block {}

    /** Text whose lines and spaces matter. */
    record Code(String text) implements Block {}
}
