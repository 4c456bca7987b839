package org.icaflow.spark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Input;
import org.icaflow.engine.Memo;
import org.icaflow.engine.Ref;
import org.icaflow.engine.Unit;
import org.icaflow.engine.artifact.Encoder;
import org.icaflow.engine.settings.Nodes;

/** Turns units into orders, on the driver. Each input is packed once, and known by its hash from then on. */
final class Packer {
    private static final int LARGEST_ENCLOSED = 16 << 10;
    private static final int PIECE = 16 << 20;

    private final JavaSparkContext spark;

    /** Spark frees a broadcast everywhere once the driver has let go of it. */
    private final Memo parcels = new Memo();

    Packer(JavaSparkContext spark) {
        this.spark = spark;
    }

    WorkOrder pack(Unit<?> unit) {
        return new WorkOrder(
                unit.key(),
                unit.stage().name(),
                unit.settings().getClass().getName(),
                Encoder.encode(unit.settings()),
                unit.inputs().stream().map(this::parcel).toList());
    }

    private Parcel parcel(Ref ref) {
        Input input = ref.input();
        String type = input.type().getName();
        return parcels.get(type + input.hash(), Parcel.class, () -> {
            Object value = input.value(Object.class);
            List<Parcel.File> files = ref.given() == null
                    ? List.of()
                    : pathsIn(value).stream().map(this::file).toList();
            return new Parcel(type, input.hash(), bytes(Encoder.encode(value)), files);
        });
    }

    private static Set<Path> pathsIn(Object value) {
        Set<Path> paths = new LinkedHashSet<>();
        Nodes.of(value, path -> {
            paths.add(path);
            return "";
        });
        return paths;
    }

    private Parcel.File file(Path path) {
        List<String> names = new ArrayList<>();
        path.toAbsolutePath().normalize().forEach(name -> names.add(name.toString()));
        List<Parcel.Bytes> pieces = new ArrayList<>();
        try (InputStream in = Files.newInputStream(path)) {
            for (byte[] piece = in.readNBytes(PIECE); piece.length > 0; piece = in.readNBytes(PIECE)) {
                pieces.add(bytes(piece));
            }
        } catch (IOException e) {
            throw new BadInputException(path + " cannot be read. Check that it is there, and its permissions.", e);
        }
        return new Parcel.File(path.toString(), names, pieces);
    }

    private Parcel.Bytes bytes(byte[] content) {
        return content.length <= LARGEST_ENCLOSED
                ? new Parcel.Enclosed(content)
                : new Parcel.Shared(spark.broadcast(content));
    }
}
