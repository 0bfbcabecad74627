package dev.precept.behaviors.geo;

import dev.precept.behaviors.DistanceUnit;

/** The sphere that distances are measured on. */
public final class Earth {
    private static final double MEAN_RADIUS_IN_KILOMETERS = 6371.0088;
    private static final double KILOMETERS_IN_A_MILE = 1.609344;

    private Earth() {}

    public static double radius(DistanceUnit unit) {
        return switch (unit) {
            case KILOMETERS -> MEAN_RADIUS_IN_KILOMETERS;
            case MILES -> MEAN_RADIUS_IN_KILOMETERS / KILOMETERS_IN_A_MILE;
        };
    }
}
