package dev.precept.tools.switching;

/**
 * A property as a file has it.
 *
 * @param place its file and line
 */
record Setting(String name, String value, String place) {
    Setting named(String other) {
        return new Setting(other, value, place);
    }
}
