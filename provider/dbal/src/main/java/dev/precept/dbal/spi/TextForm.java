package dev.precept.dbal.spi;

/** A way to quote or to comment that only some databases know. Scripts and parameters are read by these. */
public enum TextForm {
    /** A backslash escapes the next character in every string. */
    BACKSLASH_ESCAPES,
    /** A backslash escapes the next character in a string that is prefixed with E. */
    ESCAPE_STRINGS,
    /** Text between two equal tags such as {@code $$} or {@code $body$}. */
    DOLLAR_QUOTES,
    /** Names between backticks. */
    BACKTICKS,
    /** Names between square brackets. */
    BRACKETS,
    /** A hash sign comments out the rest of its line. */
    HASH_COMMENTS,
    /** Two slashes comment out the rest of their line. */
    SLASH_COMMENTS,
    /** Inside a line, two dashes start a comment only when white space follows. */
    SPACED_DASH_COMMENTS,
    /** Block comments may hold block comments. */
    NESTED_COMMENTS,
    /** The server runs a block comment that starts with an exclamation mark. */
    EXECUTABLE_COMMENTS
}
