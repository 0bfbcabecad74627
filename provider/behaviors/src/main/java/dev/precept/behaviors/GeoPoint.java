package dev.precept.behaviors;

import dev.precept.behaviors.geo.Earth;

/**
 * A place on the Earth, in degrees.
 *
 * @param latitude from -90 to 90
 * @param longitude from -180 to 180
 */
public record GeoPoint(double latitude, double longitude) {
    /** Refuses what is out of range. */
    public GeoPoint {
        if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) {
            throw new IllegalArgumentException("There is no place at latitude " + latitude + " and longitude "
                    + longitude + ". A latitude goes from -90 to 90, and a longitude from -180 to 180.");
        }
    }

    /** The length of the shortest way along the surface, by the formula that the JPQL functions use. */
    public double distanceTo(GeoPoint other, DistanceUnit unit) {
        double north = Math.sin(Math.toRadians(other.latitude - latitude) / 2);
        double east = Math.sin(Math.toRadians(other.longitude - longitude) / 2);
        double haversine = north * north
                + Math.cos(Math.toRadians(latitude)) * Math.cos(Math.toRadians(other.latitude)) * east * east;
        return 2 * Earth.radius(unit) * Math.atan2(Math.sqrt(haversine), Math.sqrt(Math.abs(1 - haversine)));
    }
}
