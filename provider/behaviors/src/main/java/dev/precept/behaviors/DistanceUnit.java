package dev.precept.behaviors;

/** A unit for distances on the Earth, which is taken as a sphere of its mean radius. More units may be added. */
public enum DistanceUnit {
    /** Kilometers. */
    KILOMETERS,
    /** Statute miles. */
    MILES
}
