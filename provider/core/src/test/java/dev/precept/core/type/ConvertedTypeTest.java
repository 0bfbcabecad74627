package dev.precept.core.type;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.core.model.BasicType;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.PersistenceException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ConvertedTypeTest {

    static class Tags implements Serializable {
        final List<String> names = new ArrayList<>();
        Object extra;

        Tags(String... names) {
            this.names.addAll(List.of(names));
        }
    }

    /** Claims to equal anything of its class, as a class that compares only an id would. */
    static class AlwaysEqual extends Tags {
        AlwaysEqual(String... names) {
            super(names);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof AlwaysEqual;
        }

        @Override
        public int hashCode() {
            return 1;
        }
    }

    @Test
    void aValueWithoutEqualsIsUnchangedUntilItChanges() {
        assertTracks(
                converted(Tags.class, tags -> String.join(",", tags.names), text -> new Tags(text.split(","))),
                new Tags("a"));
    }

    @Test
    void aChangeIsSeenThatEqualsWouldMiss() {
        assertTracks(
                converted(
                        AlwaysEqual.class,
                        tags -> String.join(",", tags.names),
                        text -> new AlwaysEqual(text.split(","))),
                new AlwaysEqual("a"));
    }

    @Test
    void aRandomSaltIsNoChange() {
        BasicType salted = converted(
                Tags.class,
                tags -> UUID.randomUUID() + ":" + String.join(",", tags.names),
                text -> new Tags(text.substring(text.indexOf(':') + 1).split(",")));
        var tags = new Tags("a");
        tags.extra = "not stored";

        assertTracks(salted, tags);
        assertThat(salted.repeatable()).isFalse();
    }

    @Test
    void aConverterThatAltersWhatItReadsMakesNoChange() {
        assertTracks(
                converted(
                        Tags.class,
                        tags -> String.join(",", tags.names),
                        text -> new Tags((text + ",more").split(","))),
                new Tags("a"));
    }

    @Test
    void aConvertersFailureBecomesAPersistenceException() {
        var cause = new IllegalStateException("no key");
        BasicType failing = converted(
                String.class,
                text -> {
                    throw cause;
                },
                text -> text);

        assertThatThrownBy(() -> failing.toDatabase("x"))
                .isInstanceOf(PersistenceException.class)
                .hasCause(cause);
    }

    @Test
    void aSerializedValueIsTrackedThroughCycles() {
        var tags = new Tags("a");
        tags.extra = new HashMap<>(Map.of("self", tags, "day", LocalDate.EPOCH));

        assertTracks(serialized(Tags.class), tags);
    }

    @Test
    void aClassThatTheDeclaredTypeDoesNotNeedIsNotDeserialized() {
        BasicType type = serialized(Tags.class);
        var tags = new Tags();
        tags.extra = new PersistenceException("from another package");
        Object stored = type.toDatabase(tags);

        assertThatThrownBy(() -> type.fromDatabase(stored))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll(
                        "Refused to deserialize a jakarta.persistence.PersistenceException", "converter");
    }

    @Test
    void damagedBytesAreExplained() {
        assertThatThrownBy(() -> serialized(Tags.class).fromDatabase(new byte[] {1, 2, 3, 4}))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Cannot deserialize a Tags");
    }

    @Test
    void aLongChainIsComparedWithoutRecursion() {
        assertThat(Likeness.holds(chain("end"), chain("end"))).isTrue();
        assertThat(Likeness.holds(chain("end"), chain("other"))).isFalse();
    }

    private static Tags chain(String last) {
        var head = new Tags(last);
        for (int i = 0; i < 100_000; i++) {
            var next = new Tags();
            next.extra = head;
            head = next;
        }
        return head;
    }

    private static void assertTracks(BasicType type, Tags value) {
        Object copy = type.copy(value);
        assertThat(type.same(copy, value)).as("unchanged").isTrue();

        value.names.add("b");

        assertThat(type.same(copy, value)).as("changed").isFalse();
    }

    private static BasicType serialized(Class<?> type) {
        return Serialization.typeOf(type, List.of(type), ConvertedTypeTest.class);
    }

    private static <T> BasicType converted(Class<T> type, Function<T, String> write, Function<String, T> read) {
        var converter = new AttributeConverter<Object, Object>() {
            @Override
            public Object convertToDatabaseColumn(Object value) {
                return write.apply(type.cast(value));
            }

            @Override
            public Object convertToEntityAttribute(Object stored) {
                return read.apply((String) stored);
            }
        };
        return new ConvertedType(type, BasicTypes.of(String.class), () -> converter);
    }
}
