package org.icaflow.engine.store.h2;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.Page;
import org.h2.mvstore.SFChunk;
import org.h2.mvstore.SingleFileStore;
import org.h2.mvstore.tx.VersionedValueType;
import org.h2.mvstore.type.DataType;
import org.h2.mvstore.type.LongDataType;
import org.h2.value.VersionedValue;
import org.icaflow.base.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * Reads a store's rows from the pages of its file, without H2's SQL engine.
 *
 * <p>The engine runs a file's own definitions as it opens it: an alias compiles Java, a trigger loads a class, and a
 * linked table connects anywhere. Here they are text that nobody runs, and the file names no class. A page that cannot
 * be read is counted and passed over, where a query would stop at it.
 */
public final class RawDatabase implements AutoCloseable {
    private static final Pattern CREATE_TABLE = Pattern.compile("CREATE CACHED TABLE \"PUBLIC\"\\.\"(\\w+)\"");
    private static final String UNDO_LOG = "undoLog.";

    /** An operation's id has its transaction above these bits. An undo log that ends with all of them set is committed. */
    private static final int OPERATION_BITS = 40;

    private static final int DEEPEST_PAGE = 32;
    private static final int COMMITS_TO_TRY = 50;

    private final MVStore store;
    private final Map<String, String> mapOfTable = new HashMap<>();
    private final Map<String, MVMap<Long, VersionedValue<@Nullable Object[]>>> maps = new HashMap<>();

    /** The transactions that a crash caught while their rows were being marked as committed. */
    private final Set<Long> committed = new HashSet<>();

    private final Set<String> unreadable = new TreeSet<>();
    private final int format;
    private final Map<String, List<Column>> columns;

    private RawDatabase(MVStore store) throws IOException {
        this.store = store;
        store.getMapNames().stream().filter(name -> name.startsWith(UNDO_LOG)).forEach(this::noteIfCommitted);
        mapOfTable.put("sys", "table.0");
        scan("sys", 4, row -> {
            Matcher table = CREATE_TABLE.matcher(String.valueOf(row[3]));
            if (table.lookingAt()) {
                mapOfTable.put(table.group(1).toLowerCase(Locale.ROOT), "table." + row[0]);
            }
        });
        List<Integer> versions = new ArrayList<>(List.of(mapOfTable.containsKey("store_state") ? 2 : 1));
        scan("flyway_schema_history", 10, row -> {
            if (row[1] instanceof String version && version.matches("\\d{1,9}")) {
                versions.add(Integer.valueOf(version));
            }
        });
        format = Collections.max(versions);
        columns = Migrations.columns(Math.min(format, Migrations.FORMAT));
        if (!mapOfTable.keySet().containsAll(Row.TABLES)) {
            throw new DamagedFileException("the list of its tables cannot be read");
        }
    }

    /** At the last commit that H2 finds whole. */
    public static RawDatabase of(Snapshot file) throws IOException {
        return open(file, new SingleFileStore(new HashMap<>()));
    }

    /** At the last commit whose tables can be found, whatever has become of the header and of earlier commits. */
    public static RawDatabase salvage(Snapshot file) throws IOException {
        for (int back = 0; ; back++) {
            try {
                return open(file, new AtCommit(back));
            } catch (DamagedFileException e) {
                if (back == COMMITS_TO_TRY) {
                    throw e;
                }
            }
        }
    }

    private static RawDatabase open(Snapshot file, SingleFileStore pages) throws IOException {
        try {
            pages.open(file.name(), true, null);
            return new RawDatabase(
                    new MVStore.Builder().fileStore(pages).autoCommitDisabled().open());
        } catch (RuntimeException | AssertionError | OutOfMemoryError e) {
            throw new DamagedFileException(e);
        }
    }

    private static final class AtCommit extends SingleFileStore {
        private static final int BLOCK_BYTES = 4096;

        /** H2 searches downwards until it meets these, so from below them it would never stop. */
        private static final int HEADER_BLOCKS = 2;

        private final int back;

        AtCommit(int back) {
            super(new HashMap<>());
            this.back = back;
        }

        @Override
        protected void readStoreHeader(boolean recoveryMode) {
            List<SFChunk> commits = new ArrayList<>();
            for (SFChunk found = discoverChunk(Math.max(HEADER_BLOCKS, size() / BLOCK_BYTES));
                    found != null;
                    found = discoverChunk(found.block)) {
                commits.add(found);
            }
            commits.sort(Comparator.comparingLong(commit -> -commit.version));
            setLastChunk(commits.get(back));
        }
    }

    private void noteIfCommitted(String undoLog) {
        Long last = open(undoLog, new RawRows(0)).lastKey();
        if (last != null && Long.numberOfTrailingZeros(~last) >= OPERATION_BITS) {
            committed.add(last >>> OPERATION_BITS);
        }
    }

    private <V> MVMap<Long, V> open(String map, DataType<V> values) {
        return store.openMap(
                map, new MVMap.Builder<Long, V>().keyType(LongDataType.INSTANCE).valueType(values));
    }

    public int format() {
        return format;
    }

    /** The tables of which a page or a row could not be read so far, in lower case. Artifacts' chunks are not among them. */
    public Set<String> unreadable() {
        return Collections.unmodifiableSet(unreadable);
    }

    /** @see Seal#loss */
    public Optional<String> loss(Optional<Seal> kept) {
        List<Row> runs = rows("run");
        String last = runs.isEmpty() ? "" : runs.get(runs.size() - 1).text("id");
        return Seal.loss(kept, new Seal(commits(), runs.size(), last), store.getFileStore());
    }

    private long commits() {
        List<Long> found = new ArrayList<>(List.of(0L));
        if (format > 1) {
            scan("store_state", 2, row -> found.add((Long) row[1]));
        }
        return Collections.max(found);
    }

    public List<Row> rows(String table) {
        return rows(table, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    /** The rows of a table that has a number for its key, from the first to the last. */
    public List<Row> rows(String table, long first, long last) {
        List<Column> declared = Objects.requireNonNull(columns.get(table));
        List<Row> rows = new ArrayList<>();
        scan(table, declared.size(), first, last, values -> {
            if (IntStream.range(0, values.length).allMatch(i -> declared.get(i).admits(values[i]))) {
                rows.add(Row.of(table, declared, values));
            } else {
                unreadable.add(table);
            }
        });
        return rows;
    }

    /** The artifact's content, if it matches its hash. */
    public Optional<byte[]> content(Row artifact) {
        long bytes = artifact.whole("bytes");
        if (artifact.flag("damaged")
                || bytes < 0
                || bytes > Math.min(Integer.MAX_VALUE, store.getFileStore().size())) {
            return Optional.empty();
        }
        // Before the scan, which would take a lack of memory for damage.
        ByteBuffer whole = ByteBuffer.allocate((int) bytes);
        scan(
                "artifact_chunk",
                2,
                artifact.whole("first_chunk"),
                Artifacts.lastChunk(artifact),
                row -> whole.put(Objects.requireNonNull((byte[]) row[1])));
        unreadable.remove("artifact_chunk");
        return Optional.of(whole.array()).filter(content -> Sha256.of(content).equals(artifact.text("hash")));
    }

    private void scan(String table, int width, Consumer<@Nullable Object[]> visitor) {
        scan(table, width, Long.MIN_VALUE, Long.MAX_VALUE, visitor);
    }

    private void scan(String table, int width, long first, long last, Consumer<@Nullable Object[]> visitor) {
        Scan scan = new Scan(table, first, last, visitor);
        scan.visit(
                () -> maps.computeIfAbsent(
                                table,
                                unopened -> open(
                                        Objects.requireNonNull(mapOfTable.get(table)),
                                        new VersionedValueType<@Nullable Object[], Void>(new RawRows(width))))
                        .getRootPage(),
                0);
    }

    private final class Scan {
        private final String table;
        private final long first;
        private final long last;
        private final Consumer<@Nullable Object[]> visitor;

        /** A made-up file could have its pages name each other without end. */
        private final Set<Long> visited = new HashSet<>();

        Scan(String table, long first, long last, Consumer<@Nullable Object[]> visitor) {
            this.table = table;
            this.first = first;
            this.last = last;
            this.visitor = visitor;
        }

        void visit(Supplier<Page<Long, VersionedValue<@Nullable Object[]>>> reading, int depth) {
            try {
                Page<Long, VersionedValue<@Nullable Object[]>> page = reading.get();
                if (depth > DEEPEST_PAGE || !visited.add(page.getPos())) {
                    unreadable.add(table);
                } else if (page.isLeaf()) {
                    visitRows(page);
                } else {
                    visitChildren(page, depth);
                }
            } catch (RuntimeException | AssertionError | OutOfMemoryError | StackOverflowError damaged) {
                // A damaged length can ask for any amount of memory.
                unreadable.add(table);
            }
        }

        private void visitChildren(Page<Long, VersionedValue<@Nullable Object[]>> page, int depth) {
            int keys = page.getKeyCount();
            for (int i = 0; i <= keys; i++) {
                int child = i;
                if ((child == keys || page.getKey(child) > first) && (child == 0 || page.getKey(child - 1) <= last)) {
                    visit(() -> page.getChildPage(child), depth + 1);
                }
            }
        }

        private void visitRows(Page<Long, VersionedValue<@Nullable Object[]>> page) {
            for (int i = 0; i < page.getKeyCount(); i++) {
                VersionedValue<@Nullable Object[]> value = page.getValue(i);
                @Nullable
                Object[] row = committed.contains(value.getOperationId() >>> OPERATION_BITS)
                        ? value.getCurrentValue()
                        : value.getCommittedValue();
                if (row != null && page.getKey(i) >= first && page.getKey(i) <= last) {
                    visitor.accept(row);
                }
            }
        }
    }

    @Override
    public void close() {
        store.closeImmediately();
    }
}
