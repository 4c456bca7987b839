package org.icaflow.store;

import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.h2.api.ErrorCode;

/** Content in chunks, under its hash. */
final class Artifacts {
    private static final int CHUNK_BYTES = 1 << 18;

    private Artifacts() {}

    /** Does nothing if the content is there and not known to be damaged. */
    static void save(Sql sql, String hash, byte[] bytes) throws SQLException {
        if (sql.number("SELECT COUNT(*) FROM artifact WHERE hash = ? AND NOT damaged", hash) > 0) {
            return;
        }
        long first = sql.number("SELECT MAX(id) FROM artifact_chunk") + 1;
        sql.update("MERGE INTO artifact VALUES (?, ?, ?, FALSE)", hash, bytes.length, first);
        for (long from = 0; from < bytes.length; from += CHUNK_BYTES) {
            byte[] chunk = Arrays.copyOfRange(bytes, (int) from, (int) Math.min(bytes.length, from + CHUNK_BYTES));
            sql.update("INSERT INTO artifact_chunk VALUES (?, ?)", first + from / CHUNK_BYTES, chunk);
        }
    }

    /** The bytes, not yet checked against the hash; none if H2 finds their page damaged. */
    static byte[] read(Sql sql, String hash) throws SQLException {
        List<byte[]> chunks = new ArrayList<>();
        String text = "SELECT content FROM artifact_chunk WHERE id BETWEEN ? AND ? ORDER BY id";
        for (long[] range : sql.query("SELECT * FROM artifact WHERE hash = ?", Artifacts::chunkRange, hash)) {
            try {
                chunks.addAll(sql.query(
                        text, row -> Objects.requireNonNullElse(row.getBytes(1), new byte[0]), range[0], range[1]));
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

    private static long[] chunkRange(ResultSet row) throws SQLException {
        long first = row.getLong("first_chunk");
        return new long[] {first, first + Math.floorDiv(row.getLong("bytes") - 1, CHUNK_BYTES)};
    }
}
