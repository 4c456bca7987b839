package org.icaflow.engine.store.h2;

import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.h2.api.ErrorCode;

/** Content in chunks, under its hash. */
public final class Artifacts {
    private static final int CHUNK_BYTES = 1 << 18;

    /** H2 splits a page that is larger than this, if it has two rows. */
    private static final int PAGE_BYTES = 1 << 14;

    private Artifacts() {}

    /**
     * Does nothing if the content is there and not known to be damaged. It may commit before the artifact's own row is
     * added, so it must come first in a write; chunks without that row are garbage, and no more.
     */
    public static void save(Sql sql, String hash, byte[] bytes) throws SQLException {
        if (sql.rows("artifact", "WHERE hash = ? AND NOT damaged", hash).stream()
                .anyMatch(Row::isIntact)) {
            return;
        }
        long first = sql.number("SELECT MAX(id) FROM artifact_chunk") + 1;
        long id = first;
        for (long from = 0; from < bytes.length; from += CHUNK_BYTES) {
            byte[] chunk = Arrays.copyOfRange(bytes, (int) from, (int) Math.min(bytes.length, from + CHUNK_BYTES));
            sql.makeRoom(chunk.length);
            sql.update("INSERT INTO artifact_chunk VALUES (?, ?)", id++, chunk);
        }
        if (bytes.length > PAGE_BYTES) {
            // The last page is written again with the next chunk, so an empty chunk takes it over.
            sql.update("INSERT INTO artifact_chunk VALUES (?, ?)", id, new byte[0]);
        }
        sql.put("artifact", hash, bytes.length, first, false);
    }

    /** The bytes, not yet checked against the hash; none if H2 finds their page damaged. */
    public static byte[] read(Sql sql, String hash) throws SQLException {
        List<byte[]> chunks = new ArrayList<>();
        String text = "SELECT content FROM artifact_chunk WHERE id BETWEEN ? AND ? ORDER BY id";
        for (Row artifact : sql.rows("artifact", "WHERE hash = ?", hash)) {
            try {
                chunks.addAll(sql.query(
                        text,
                        row -> Objects.requireNonNullElse(row.getBytes(1), new byte[0]),
                        artifact.whole("first_chunk"),
                        lastChunk(artifact)));
            } catch (SQLException e) {
                if (e.getErrorCode() == ErrorCode.OUT_OF_MEMORY || sql.isClosed()) {
                    throw e;
                }
            }
        }

        ByteBuffer whole = ByteBuffer.allocate(
                chunks.stream().mapToInt(chunk -> chunk.length).sum());
        chunks.forEach(whole::put);
        return whole.array();
    }

    /** Takes the row first, since chunks without one are only garbage. It may commit. */
    public static void remove(Sql sql, Row artifact) throws SQLException {
        sql.update("DELETE FROM artifact WHERE hash = ?", artifact.text("hash"));
        for (long id = artifact.whole("first_chunk"); id <= lastChunk(artifact); id++) {
            sql.makeRoom(Math.min(CHUNK_BYTES, artifact.whole("bytes")));
            sql.update("DELETE FROM artifact_chunk WHERE id = ?", id);
        }
    }

    /** Removes the chunks between those of the artifacts, such as a crash or a repair leaves. */
    public static void removeStrayChunks(Sql sql) throws SQLException {
        long next = 0;
        for (Row artifact : sql.rows("artifact", "ORDER BY first_chunk")) {
            if (artifact.whole("first_chunk") > next) {
                sql.update(
                        "DELETE FROM artifact_chunk WHERE id BETWEEN ? AND ?", next, artifact.whole("first_chunk") - 1);
                sql.makeRoom(PAGE_BYTES);
            }
            next = Math.max(next, lastChunk(artifact) + (artifact.whole("bytes") > PAGE_BYTES ? 2 : 1));
        }
        sql.update("DELETE FROM artifact_chunk WHERE id >= ?", next);
    }

    static long lastChunk(Row artifact) {
        return artifact.whole("first_chunk") + Math.floorDiv(artifact.whole("bytes") - 1, CHUNK_BYTES);
    }
}
