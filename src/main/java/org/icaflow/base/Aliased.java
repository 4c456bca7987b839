package org.icaflow.base;

import java.util.List;

/** A constant that users may also pick by the name that their field has for it. */
public interface Aliased {
    List<String> aliases();
}
