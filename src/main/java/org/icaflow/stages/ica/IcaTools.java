package org.icaflow.stages.ica;

import java.util.List;
import java.util.Map;
import org.icaflow.stages.Toolbox;

/** ICA of the signal. */
public final class IcaTools {
    public static final Toolbox ALL = new Toolbox(List.of(), List.of(), Map.of());

    private IcaTools() {}
}
