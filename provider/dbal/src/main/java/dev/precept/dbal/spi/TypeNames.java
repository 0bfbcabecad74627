package dev.precept.dbal.spi;

import dev.precept.dbal.schema.ColumnType;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One database's spellings of types, beyond those that all share. Each is in lower case and without spaces in its size.
 * Whatever a dialect writes must come out like what its catalog gives back, or no diff would ever be empty.
 *
 * @param aliases what a type stands for, such as the size that it has when none is given
 * @param portable the portable types of those types that only this database has, or that differ on it
 */
public record TypeNames(Map<String, String> aliases, Map<String, ColumnType> portable) {

    /** Copies the maps. */
    public TypeNames {
        aliases = Map.copyOf(aliases);
        portable = Map.copyOf(portable);
    }

    /** Reads a list such as {@code "float=double, time=time(6)"}. */
    public static Map<String, String> pairs(String list) {
        return Arrays.stream(list.split(",\\s+", -1))
                .collect(Collectors.toMap(
                        pair -> pair.substring(0, pair.indexOf('=')), pair -> pair.substring(pair.indexOf('=') + 1)));
    }
}
