package org.icaflow.science.head;

import org.icaflow.base.StoredAs;

/** A point on the head: x towards the right ear, y towards the nose, z upwards. */
@StoredAs("Position")
public record Position(double x, double y, double z) {
    /**
     * A point of the unit sphere.
     *
     * @param fromVertex degrees down from Cz
     * @param azimuth degrees from the right ear towards the nose
     */
    public static Position ofAngles(double fromVertex, double azimuth) {
        double down = Math.toRadians(fromVertex);
        double round = Math.toRadians(azimuth);
        double radius = StrictMath.sin(down);
        return new Position(radius * StrictMath.cos(round), radius * StrictMath.sin(round), StrictMath.cos(down));
    }

    public double dot(Position other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Position cross(Position other) {
        return new Position(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public Position plus(Position other) {
        return new Position(x + other.x, y + other.y, z + other.z);
    }

    public Position minus(Position other) {
        return new Position(x - other.x, y - other.y, z - other.z);
    }

    public Position times(double factor) {
        return new Position(x * factor, y * factor, z * factor);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    /** The same direction, at length 1. */
    public Position unit() {
        return times(1 / length());
    }

    /** The angle between the two as seen from the origin, in radians. */
    public double angleTo(Position other) {
        return StrictMath.atan2(cross(other).length(), dot(other));
    }

    /** The same place on the other side of the head. */
    public Position mirrored() {
        return new Position(-x, y, z);
    }
}
