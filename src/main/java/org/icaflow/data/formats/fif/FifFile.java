package org.icaflow.data.formats.fif;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.binary.BinarySamples;
import org.icaflow.data.formats.binary.Bytes;
import org.icaflow.data.formats.binary.FileBytes;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.data.formats.recording.Samples;
import org.jspecify.annotations.Nullable;

/** A FIF file as a tree of blocks and tags. A tag's content, which is big-endian, is read when it is asked for. */
final class FifFile implements Closeable {
    /** Its content lies at {@code start}, and is {@code size} bytes long. */
    record Tag(int kind, int type, long start, int size) {}

    record Block(int kind, List<Tag> tags, List<Block> blocks) {
        Block(int kind) {
            this(kind, new ArrayList<>(), new ArrayList<>());
        }

        @Nullable
        Tag tag(int wanted) {
            return tags.stream().filter(tag -> tag.kind() == wanted).findFirst().orElse(null);
        }

        /** The blocks of that kind within this one, at any depth, in the file's order. */
        Stream<Block> all(int wanted) {
            return blocks.stream().flatMap(block -> block.kind() == wanted ? Stream.of(block) : block.all(wanted));
        }

        @Nullable
        Block first(int wanted) {
            return all(wanted).findFirst().orElse(null);
        }
    }

    private static final Pattern LETTER = Pattern.compile("&#([1-9]\\d{2,5});");
    private static final int TAG_BYTES = 16;
    private static final int BLOCK_START = 104;
    private static final int BLOCK_END = 105;

    /** The bits above these say whether the numbers form a matrix. */
    private static final int BASE_TYPE = 0xFFFF;

    private static final Map<Integer, SampleType> TYPES = Map.of(
            2,
            SampleType.INT16,
            3,
            SampleType.INT32,
            4,
            SampleType.FLOAT32,
            5,
            SampleType.FLOAT64,
            7,
            SampleType.UINT16,
            8,
            SampleType.UINT32,
            16,
            SampleType.INT16);

    private final Path file;
    private final Bytes bytes;
    private final Block root = new Block(0);
    private boolean cutShort;

    private FifFile(Path file) throws IOException {
        this.file = file;
        bytes = new FileBytes(file, 1 << 10);
    }

    /** Every FIF file begins with the tag that identifies it. */
    static boolean matches(byte[] head) {
        return TextFiles.startsWith(head, 0, 0, 0, 100, 0, 0, 0, 31);
    }

    static FifFile open(Path file) throws IOException {
        FifFile fif = new FifFile(file);
        try {
            fif.scan();
        } catch (IOException | BadInputException e) {
            fif.close();
            throw e;
        }
        return fif;
    }

    private void scan() throws IOException {
        long size = Files.size(file);
        Deque<Block> open = new ArrayDeque<>(List.of(root));
        long at = 0;
        for (long count = 1; at >= 0 && at + TAG_BYTES <= size; count++) {
            Limits.requireParts(file, count, "tags");
            ByteBuffer head = bytes.at(at, TAG_BYTES);
            Tag tag = new Tag(head.getInt(), head.getInt(), at + TAG_BYTES, head.getInt());
            int next = head.getInt();
            if (tag.size() < 0 || count > size / TAG_BYTES || open.size() > Limits.NESTING) {
                throw damaged("its tags cannot be followed beyond byte " + at);
            } else if (tag.start() + tag.size() > size) {
                break;
            } else if (tag.kind() == BLOCK_START) {
                Block block = new Block((int) number(tag, 0));
                open.element().blocks().add(block);
                open.push(block);
            } else if (tag.kind() == BLOCK_END && open.size() > 1) {
                open.pop();
            } else {
                open.element().tags().add(tag);
            }
            at = next == 0 ? tag.start() + tag.size() : next;
        }
        cutShort = open.size() > 1;
    }

    Path path() {
        return file;
    }

    Block root() {
        return root;
    }

    /** Whether it ends within a block. */
    boolean isCutShort() {
        return cutShort;
    }

    ByteBuffer content(Tag tag) throws IOException {
        if (tag.size() > Limits.TEXT_BYTES) {
            throw damaged("the tag at byte " + tag.start() + " is larger than " + (Limits.TEXT_BYTES >> 20) + " MB");
        }
        return bytes.copy(tag.start(), tag.size());
    }

    /** The last 32-bit integers of a tag, where a matrix keeps its dimensions. */
    ByteBuffer tail(Tag tag, int integers) throws IOException {
        if (tag.size() < 4 * integers) {
            throw damaged("the matrix at byte " + tag.start() + " has no dimensions");
        }
        return bytes.copy(tag.start() + tag.size() - 4L * integers, 4 * integers);
    }

    SampleType typeOf(Tag tag) {
        SampleType type = TYPES.get(tag.type() & BASE_TYPE);
        if (type == null) {
            throw Refusal.of(
                    file,
                    "the FIF tag at byte " + tag.start() + " holds values of type " + (tag.type() & BASE_TYPE)
                            + ", where real numbers are needed. Save the signals as real numbers, or copy the file again.");
        }
        return type;
    }

    /** None for a tag that is not there. */
    double[] numbers(@Nullable Tag tag) throws IOException {
        if (tag == null || tag.size() == 0) {
            return new double[0];
        }
        SampleType type = typeOf(tag);
        Limits.requireEvents(file, tag.size() / type.bytes / 3);
        ByteBuffer content = content(tag);
        double[] numbers = new double[tag.size() / type.bytes];
        Arrays.setAll(numbers, i -> type.get(content, i * type.bytes));
        return numbers;
    }

    double number(@Nullable Tag tag, double otherwise) throws IOException {
        double[] numbers = numbers(tag);
        return numbers.length == 0 ? otherwise : numbers[0];
    }

    /** Empty for a tag that is not there. It is Latin-1, in which MNE writes other letters as XML does. */
    String text(@Nullable Tag tag) throws IOException {
        String text = tag == null
                ? ""
                : StandardCharsets.ISO_8859_1.decode(content(tag)).toString();
        return LETTER.matcher(text).replaceAll(code -> Character.toString(Integer.parseInt(code.group(1))));
    }

    /** A list of names with colons between them. */
    List<String> names(@Nullable Tag tag) throws IOException {
        String[] names = text(tag).split(":", Limits.EVENTS + 1);
        Limits.requireEvents(file, names.length);
        return Stream.of(names).map(name -> name.replace("{COLON}", ":")).toList();
    }

    /** Samples within a tag, which stay readable after this file is closed. */
    Samples samples(Tag tag, long valuesBefore, int channels, long samples, boolean multiplexed) {
        Path path = file;
        SampleType type = typeOf(tag);
        int readAhead = (int) Math.min(Bytes.WINDOW, channels * samples * type.bytes);
        return BinarySamples.of(
                () -> new FileBytes(path, readAhead),
                tag.start() + valuesBefore * type.bytes,
                type,
                ByteOrder.BIG_ENDIAN,
                channels,
                samples,
                multiplexed);
    }

    BadInputException damaged(String cause) {
        return Refusal.of(file, "is a damaged FIF file: " + cause + ". Copy or save it again.");
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
