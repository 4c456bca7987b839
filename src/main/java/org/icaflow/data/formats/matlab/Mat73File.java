package org.icaflow.data.formats.matlab;

import static org.icaflow.data.formats.variables.Value.Nothing.NOTHING;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.binary.Bytes;
import org.icaflow.data.formats.binary.Cube;
import org.icaflow.data.formats.binary.FileBytes;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.data.formats.variables.Value;
import org.jspecify.annotations.Nullable;

/**
 * The variables of a version 7.3 MAT-file, which is HDF5. Dimensions are reversed there, a struct is a group, and
 * the values of cell and struct arrays are references into the group #refs#.
 */
final class Mat73File {
    private static final String REFERENCES = "#refs#";

    private final Path file;
    private final HdfFile hdf;
    private final Limits.Budget budget;
    private final Map<Long, Node> referenced = new HashMap<>();

    private Mat73File(Path file, HdfFile hdf) {
        this.file = file;
        this.hdf = hdf;
        budget = new Limits.Budget(file);
        if (hdf.getChildren().get(REFERENCES) instanceof Group group) {
            group.getChildren().values().stream()
                    .filter(node -> !node.isLink())
                    .forEach(node -> referenced.put(node.getAddress(), node));
        }
    }

    /** The variables, as the fields of one struct. */
    static Value read(Path file) throws IOException {
        try (HdfFile hdf = open(file)) {
            return new Mat73File(file, hdf).struct(hdf, 0);
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    /** From a path, jhdf allocates whatever length a damaged header claims; from a mapping it only slices. */
    static HdfFile open(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return channel.size() > Integer.MAX_VALUE
                    ? new HdfFile(file)
                    : HdfFile.fromByteBuffer(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
        }
    }

    static IOException damaged(RuntimeException cause) {
        return new IOException("its HDF5 structure is damaged, cut short or past the limits", cause);
    }

    /** Links are never followed: they may lead to other files. */
    private Value value(@Nullable Node node, int depth) {
        budget.spend(depth, 0);
        if (node == null || node.isLink()) {
            return NOTHING;
        } else if (node instanceof Group group) {
            return struct(group, depth);
        }
        Dataset dataset = (Dataset) node;
        if (dataset.getAttribute("MATLAB_empty") != null || dataset.isEmpty() || dataset.getSize() <= 0) {
            return NOTHING;
        } else if (dataset.getDataType() instanceof Reference) {
            return new Value.Cells(followed(dataset, depth));
        }
        SampleType type = typeOf(dataset.getDataType());
        return type == null ? NOTHING : numbers(dataset, type);
    }

    private Value struct(Group group, int depth) {
        Map<String, List<Value>> fields = new TreeMap<>();
        group.getChildren().forEach((name, child) -> {
            if (name.startsWith("#")
                    || (MatReader.UNREAD_FIELDS.contains(name)
                            && !group.getName().equals("event"))
                    || child.isLink()) {
                return;
            }
            // References without a class of their own are one field of each element of a struct array.
            if (child instanceof Dataset dataset
                    && dataset.getDataType() instanceof Reference
                    && classOf(child).isEmpty()) {
                fields.put(name, followed(dataset, depth));
            } else {
                fields.put(name, List.of(value(child, depth + 1)));
            }
        });
        return new Value.Struct(fields);
    }

    private List<Value> followed(Dataset references, int depth) {
        ByteBuffer addresses = whole(references).order(ByteOrder.LITTLE_ENDIAN);
        List<Value> values = new ArrayList<>();
        while (addresses.remaining() >= Long.BYTES) {
            values.add(value(referenced.get(addresses.getLong()), depth + 1));
        }
        return values;
    }

    private Value numbers(Dataset dataset, SampleType type) {
        int[] reversed = dataset.getDimensions();
        long[] shape = new long[Math.max(2, reversed.length)];
        Arrays.setAll(shape, i -> i < reversed.length ? reversed[reversed.length - 1 - i] : 1);
        ByteOrder order = ((OrderedDataType) dataset.getDataType()).getByteOrder();
        if (classOf(dataset).equals("char")) {
            return dataset.getSizeInBytes() > Bytes.WINDOW
                    ? NOTHING
                    : Value.ofCharacters(whole(dataset).order(order), type, shape[0]);
        } else if (dataset.getSize() == 1) {
            return new Value.Scalar(type.get(whole(dataset).order(order), 0));
        } else if (dataset instanceof ChunkedDataset chunked) {
            return new Value.Array(shape, type, ChunkedSamples.storage(file, chunked, type, order), null);
        } else if (dataset instanceof ContiguousDataset contiguous) {
            long offset = hdf.getUserBlockSize() + contiguous.getDataAddress();
            if (offset < 0 || dataset.getSizeInBytes() < 0 || dataset.getSizeInBytes() > hdf.size() - offset) {
                throw new IllegalStateException(dataset.getPath() + " promises more than the file holds");
            }
            Path path = file;
            return Value.Array.of(new Cube(() -> new FileBytes(path), offset, type, order, shape, true));
        }
        ByteBuffer compact = whole(dataset);
        return Value.Array.of(new Cube(() -> Bytes.of(compact), 0, type, order, shape, true));
    }

    private ByteBuffer whole(Dataset dataset) {
        budget.spend(0, dataset.getSizeInBytes());
        if (dataset instanceof ChunkedDataset chunked) {
            ChunkedSamples.requireModestChunks(chunked);
        }
        ByteBuffer stored = ((DatasetBase) dataset).getDataBuffer().slice();
        return ByteBuffer.allocate((int) dataset.getSizeInBytes())
                .put(stored.limit((int) dataset.getSizeInBytes()))
                .flip();
    }

    private static String classOf(Node node) {
        Attribute name = node.getAttribute("MATLAB_class");
        return name != null && name.getSizeInBytes() < 256 && name.getData() instanceof String text ? text : "";
    }

    private static @Nullable SampleType typeOf(DataType type) {
        if (type instanceof FloatingPoint) {
            return type.getSize() == 4 ? SampleType.FLOAT32 : type.getSize() == 8 ? SampleType.FLOAT64 : null;
        }
        if (!(type instanceof FixedPoint integer)) {
            return null;
        }
        return switch (type.getSize()) {
            case 1 -> integer.isSigned() ? SampleType.INT8 : SampleType.UINT8;
            case 2 -> integer.isSigned() ? SampleType.INT16 : SampleType.UINT16;
            case 4 -> integer.isSigned() ? SampleType.INT32 : SampleType.UINT32;
            case 8 -> SampleType.INT64;
            default -> null;
        };
    }
}
