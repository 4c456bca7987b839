package org.icaflow.science.validate;

import java.util.Comparator;
import java.util.List;
import org.icaflow.science.validate.protocol.BlocksProtocol;
import org.icaflow.science.validate.protocol.ManifestGroupsProtocol;
import org.icaflow.science.validate.protocol.PaperProtocol;
import org.icaflow.science.validate.protocol.RecordingsProtocol;
import org.icaflow.science.validate.protocol.SubjectsProtocol;
import org.icaflow.science.validate.protocol.WithinProtocol;

/** The registered protocols. */
public final class Protocols {
    public static final Protocol PAPER = new PaperProtocol();
    public static final Protocol SITES = new ManifestGroupsProtocol("site");
    public static final Protocol SUBJECTS = new SubjectsProtocol();
    public static final Protocol SESSIONS = new ManifestGroupsProtocol("session");
    public static final Protocol RECORDINGS = new RecordingsProtocol();
    public static final Protocol WITHIN = new WithinProtocol();
    public static final Protocol BLOCKS = new BlocksProtocol();

    /** In the order in which they run. Of those that hold something out, the strictest comes first. */
    static final List<Protocol> ALL = List.of(PAPER, SITES, SUBJECTS, SESSIONS, RECORDINGS, WITHIN, BLOCKS);

    /** The first by this order gives the headline. */
    public static final Comparator<Protocol> STRICTEST_FIRST =
            Comparator.comparing((Protocol protocol) -> !protocol.isHeldOut()).thenComparingInt(ALL::indexOf);

    private Protocols() {}

    /** Those that run where the pipeline names none. */
    public static List<Protocol> defaultsFor(StudyCounts study) {
        Protocol heldOut = study.subjects().size() > 1 ? SUBJECTS : study.isTransfer() ? WITHIN : RECORDINGS;
        // The paper's protocol is for classes, whose rows it mixes freely.
        return study.isTransfer() || study.isRegression() ? List.of(heldOut) : List.of(PAPER, heldOut);
    }
}
