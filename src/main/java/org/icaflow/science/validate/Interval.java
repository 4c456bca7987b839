package org.icaflow.science.validate;

import org.icaflow.base.StoredAs;

/** An estimate with its 95% interval. The ends are NaN where there was too little to resample. */
@StoredAs("Interval")
public record Interval(double value, double low, double high) {}
