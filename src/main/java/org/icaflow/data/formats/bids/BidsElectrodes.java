package org.icaflow.data.formats.bids;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.science.head.Position;
import org.icaflow.science.signal.Electrodes;
import tech.tablesaw.api.StringColumn;

/** Gives signals the positions of electrodes.tsv. */
final class BidsElectrodes {
    /** The coordinate systems of BIDS whose x points to the nose and whose y to the left ear. */
    private static final Set<String> NOSE_FIRST = Set.of("ctf", "4dbti", "kityokogawa", "eeglab", "eeglab-hj", "als");

    private BidsElectrodes() {}

    /** A table that cannot be read gives a warning, since standard positions can stand in. */
    static Contents apply(Path recording, Path file, Contents contents, Consumer<String> warn) {
        String space = BidsName.of(file).get("space");
        List<Path> systems = BidsSidecars.all(
                recording,
                "coordsystem",
                "json",
                name -> name.get("space").isEmpty() || name.get("space").equals(space));
        String stated = BidsJson.merged(systems, warn).getOrDefault("EEGCoordinateSystem", space);
        try {
            Map<String, Position> positions =
                    positions(Tsv.read(file), NOSE_FIRST.contains(stated.toLowerCase(Locale.ROOT)));
            Contents placed = contents.withFile(file)
                    .withSignals(contents.signals().stream()
                            .map(signal -> signal.withPosition(positions.get(Electrodes.normalise(signal.label()))))
                            .toList());
            return positions.isEmpty() ? contents : BidsSidecars.withFiles(placed, systems);
        } catch (BadInputException e) {
            e.problems().forEach(problem -> warn.accept(problem + " Until then its positions are not used."));
            return contents;
        }
    }

    private static Map<String, Position> positions(Tsv table, boolean noseFirst) {
        StringColumn names = table.require("name");
        Map<String, Position> positions = new HashMap<>();
        for (int row = 0; row < names.size(); row++) {
            double x = Numbers.parseField(table.require("x").get(row));
            double y = Numbers.parseField(table.require("y").get(row));
            double z = Numbers.parseField(table.require("z").get(row));
            if (Math.abs(x) + Math.abs(y) + Math.abs(z) > 0) {
                positions.putIfAbsent(
                        Electrodes.normalise(names.get(row)),
                        noseFirst ? new Position(-y, x, z) : new Position(x, y, z));
            }
        }
        return positions;
    }
}
