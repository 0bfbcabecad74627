package dev.precept.jpa.hibernate;

import jakarta.persistence.AttributeConverter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stands in for Hibernate's converters of booleans, whose classes need not be there. */
public final class Flags {
    private Flags() {}

    /** The name of the class to use for a converter's. */
    static String counterpartOf(String converter) {
        return switch (converter) {
            case "org.hibernate.type.YesNoConverter" -> YesNo.class.getName();
            case "org.hibernate.type.TrueFalseConverter" -> TrueFalse.class.getName();
            case "org.hibernate.type.NumericBooleanConverter" -> OneZero.class.getName();
            default -> converter;
        };
    }

    /** What one of Hibernate's converters stores for false and for true; nothing for any other converter. */
    static List<?> valuesOf(String converter) {
        return switch (converter) {
            case "org.hibernate.type.YesNoConverter" -> List.of("N", "Y");
            case "org.hibernate.type.TrueFalseConverter" -> List.of("F", "T");
            case "org.hibernate.type.NumericBooleanConverter" -> List.of(0, 1);
            default -> List.of();
        };
    }

    private static <T> @Nullable T write(@Nullable Boolean flag, T yes, T no) {
        return flag == null ? null : flag ? yes : no;
    }

    /** As in Hibernate, any other value is null. */
    private static <T> @Nullable Boolean read(@Nullable T stored, T yes, T no) {
        return yes.equals(stored) ? Boolean.TRUE : no.equals(stored) ? Boolean.FALSE : null;
    }

    /** Stores Y or N. */
    public static final class YesNo implements AttributeConverter<Boolean, Character> {
        @Override
        public @Nullable Character convertToDatabaseColumn(@Nullable Boolean flag) {
            return write(flag, 'Y', 'N');
        }

        @Override
        public @Nullable Boolean convertToEntityAttribute(@Nullable Character stored) {
            return read(stored, 'Y', 'N');
        }
    }

    /** Stores T or F. */
    public static final class TrueFalse implements AttributeConverter<Boolean, Character> {
        @Override
        public @Nullable Character convertToDatabaseColumn(@Nullable Boolean flag) {
            return write(flag, 'T', 'F');
        }

        @Override
        public @Nullable Boolean convertToEntityAttribute(@Nullable Character stored) {
            return read(stored, 'T', 'F');
        }
    }

    /** Stores 1 or 0. */
    public static final class OneZero implements AttributeConverter<Boolean, Integer> {
        @Override
        public @Nullable Integer convertToDatabaseColumn(@Nullable Boolean flag) {
            return write(flag, 1, 0);
        }

        @Override
        public @Nullable Boolean convertToEntityAttribute(@Nullable Integer stored) {
            return read(stored, 1, 0);
        }
    }
}
