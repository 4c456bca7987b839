package org.icaflow.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.icaflow.engine.Input;
import org.icaflow.engine.Memo;
import org.icaflow.engine.artifact.Decoder;

/** Turns parcels back into inputs, on an executor. Each is decoded, and its files written, when a unit first reads it. */
final class Unpacker {
    private final Path folder;
    private final Memo memo;

    /** For each hash, where the driver's paths lie here. */
    private final Map<String, Map<String, Path>> places = new ConcurrentHashMap<>();

    Unpacker(Path folder, Memo memo) {
        this.folder = folder;
        this.memo = memo;
    }

    Input unpack(Parcel parcel) {
        Class<?> type = classNamed(parcel.type());
        return new Input(
                type,
                parcel.hash(),
                () -> memo.get(parcel.type() + parcel.hash(), Object.class, () -> decode(parcel, type)));
    }

    /** So that a message names the user's file, and not the copy here. */
    String withDriversPaths(String message) {
        return message.replaceAll(Pattern.quote(folder.toString()) + "[/\\\\]\\p{XDigit}+", "");
    }

    static Class<?> classNamed(String name) {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("the executor did not get the driver's jars", e);
        }
    }

    private Object decode(Parcel parcel, Class<?> type) {
        Map<String, Path> copies =
                parcel.files().isEmpty() ? Map.of() : places.computeIfAbsent(parcel.hash(), hash -> copy(parcel));
        return Decoder.decode(parcel.value().get(), type, path -> Objects.requireNonNull(copies.get(path), path));
    }

    private Map<String, Path> copy(Parcel parcel) {
        Map<String, Path> copies = new HashMap<>();
        for (Parcel.File file : parcel.files()) {
            Path copy = folder.resolve(parcel.hash()).resolve(String.join("/", file.names()));
            write(file, copy);
            copies.put(file.path(), copy);
        }
        return copies;
    }

    private static void write(Parcel.File file, Path copy) {
        try {
            Files.createDirectories(Objects.requireNonNull(copy.getParent()));
            try (OutputStream out = Files.newOutputStream(copy)) {
                for (Parcel.Bytes piece : file.pieces()) {
                    out.write(piece.get());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("an executor cannot keep a copy of " + file.path(), e);
        }
    }
}
