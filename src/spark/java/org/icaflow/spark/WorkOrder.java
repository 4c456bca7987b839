package org.icaflow.spark;

import java.io.Serializable;
import java.util.List;

/**
 * All that an executor needs to compute one unit.
 *
 * @param settingsType the name of the settings' class
 */
record WorkOrder(String key, String stage, String settingsType, byte[] settings, List<Parcel> inputs)
        implements Serializable {}
