package org.icaflow.data.formats.binary;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.util.Map;

/**
 * Bytes of which every read takes a pass over all, such as compressed ones. Each thread keeps those that it read last in
 * memory, if that takes a modest share of the heap.
 */
public record HeldBytes(Bytes.Source source, int length) implements Bytes.Source {
    private static final long LEAST = 1 << 20;
    private static final long MOST = Math.min(
            1 << 30,
            Runtime.getRuntime().maxMemory() / (4L * Runtime.getRuntime().availableProcessors()));
    private static final ThreadLocal<SoftReference<Map.Entry<HeldBytes, ByteBuffer>>> LAST =
            ThreadLocal.withInitial(() -> new SoftReference<>(null));

    public static Bytes.Source of(Bytes.Source source, long length) {
        return length < LEAST || length > MOST ? source : new HeldBytes(source, (int) length);
    }

    @Override
    public Bytes open() throws IOException {
        Map.Entry<HeldBytes, ByteBuffer> held = LAST.get().get();
        if (held == null || !held.getKey().equals(this)) {
            LAST.remove();
            try (Bytes bytes = source.open()) {
                held = Map.entry(this, bytes.copy(0, length));
            }
            LAST.set(new SoftReference<>(held));
        }
        return Bytes.of(held.getValue());
    }
}
