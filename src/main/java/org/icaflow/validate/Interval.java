package org.icaflow.validate;

/** An estimate with its 95% interval. The ends are NaN where there was too little to resample. */
public record Interval(double value, double low, double high) {}
