package dev.precept.behaviors.geo;

import dev.precept.behaviors.GeoPoint;

/** The latitudes and longitudes that a circle reaches. Across the date line, its west is greater than its east. */
record Box(double south, double north, double west, double east) {
    /** In degrees, about a metre. Rounding must not cut off what the distance lets in. */
    private static final double MARGIN = 1e-5;

    static Box around(GeoPoint center, double radians) {
        double reach = Math.toDegrees(Math.min(radians, Math.PI)) + MARGIN;
        double south = center.latitude() - reach;
        double north = center.latitude() + reach;
        if (south <= -90 || north >= 90) {
            // A circle around a pole has every longitude.
            return new Box(Math.max(south, -90), Math.min(north, 90), -180, 180);
        }
        // It is widest where it touches a meridian, which is nearer to the pole than its center is.
        double sine = Math.sin(Math.toRadians(reach)) / Math.cos(Math.toRadians(center.latitude()));
        double width = Math.toDegrees(Math.asin(Math.min(1, sine)));
        double west = center.longitude() - width;
        double east = center.longitude() + width;
        return new Box(south, north, west <= -180 ? west + 360 : west, east >= 180 ? east - 360 : east);
    }
}
