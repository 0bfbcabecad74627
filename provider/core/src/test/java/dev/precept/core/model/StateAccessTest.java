package dev.precept.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.core.annotation.Annotations;
import dev.precept.core.type.BasicTypes;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Reflection and compiled handles must behave alike. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class StateAccessTest {
    static class Parcel {
        private int count;
        private long weight;
        private double price;
        private boolean fragile;
        private final String code;
        private byte[] seal;
        private Route route;
        private String label;

        Parcel() {
            code = "none";
        }

        String getLabel() {
            return label;
        }

        void setLabel(String label) {
            if ("bad".equals(label)) {
                throw new IllegalArgumentException("a bad label");
            }
            this.label = label;
        }
    }

    static class Route {
        private String carrier;
        private Stop last;
    }

    record Stop(int floor, String ignored, String town) {}

    private final StateAccess access;

    StateAccessTest(boolean compiled) throws ReflectiveOperationException {
        Mapping stop = new EmbeddedMapping(Stop.class, fields(Stop.class, "town", "floor"));
        Mapping route = new EmbeddedMapping(
                Route.class,
                List.of(
                        fields(Route.class, "carrier").get(0),
                        attribute(Accessor.ofField(Route.class.getDeclaredField("last")), stop)));
        List<Attribute> attributes = fields(Parcel.class, "count", "weight", "price", "fragile", "code", "seal");
        attributes.add(attribute(Accessor.ofField(Parcel.class.getDeclaredField("route")), route));
        attributes.add(basic(new Accessor(
                "label",
                Parcel.class.getDeclaredMethod("getLabel"),
                Parcel.class.getDeclaredMethod("setLabel", String.class))));
        Leaves leaves = new Leaves(attributes);
        access = compiled ? CompiledAccess.of(leaves) : new ReflectiveAccess(leaves);
    }

    private static List<Attribute> fields(Class<?> type, String... names) throws NoSuchFieldException {
        List<Attribute> attributes = new ArrayList<>();
        for (String name : names) {
            attributes.add(basic(Accessor.ofField(type.getDeclaredField(name))));
        }
        return attributes;
    }

    private static Attribute basic(Accessor accessor) {
        BasicType type = BasicTypes.of(accessor.type());
        Name name = new Name(accessor.name(), false);
        return attribute(
                accessor,
                new BasicMapping(
                        new Column(new QualifiedName(null, null, name), name, type.sqlType(), true, true, true), type));
    }

    private static Attribute attribute(Accessor accessor, Mapping mapping) {
        return new Attribute(accessor.name(), accessor, accessor.type(), true, mapping, Annotations.NONE);
    }

    private static Object[] full() {
        return new Object[] {1000, 2000L, 3.5, true, "P-1", new byte[] {1}, "post", "Leeds", 4, "gift"};
    }

    private Parcel parcelOf(Object[] state) {
        Parcel parcel = new Parcel();
        access.write(parcel, state);
        return parcel;
    }

    private Object[] stateOf(Parcel parcel) {
        Object[] state = new Object[full().length];
        access.read(parcel, state);
        return state;
    }

    @Test
    void whatIsWrittenIsReadBack() {
        Parcel parcel = parcelOf(full());

        assertThat(parcel.route.last).isEqualTo(new Stop(4, null, "Leeds"));
        assertThat(stateOf(parcel)).isEqualTo(full());
    }

    @Test
    void nullsGiveZerosAndNoEmbeddable() {
        Parcel parcel = parcelOf(new Object[full().length]);

        assertThat(parcel.route).isNull();
        assertThat(stateOf(parcel)).containsExactly(0, 0L, 0.0, false, null, null, null, null, null, null);
    }

    @Test
    void aChangeToAnyLeafIsNoMatch() {
        Object[] others = {1001, 2001L, -3.5, false, "P-2", new byte[] {2}, null, "York", 5, null};
        assertThat(access.matches(parcelOf(full()), full())).isTrue();

        for (int leaf = 0; leaf < others.length; leaf++) {
            Object[] changed = full();
            changed[leaf] = others[leaf];
            assertThat(access.matches(parcelOf(changed), full()))
                    .as("leaf %d", leaf)
                    .isFalse();
        }
    }

    @Test
    void aDroppedEmbeddableIsNoMatch() {
        Parcel parcel = parcelOf(full());
        parcel.route = null;

        assertThat(access.matches(parcel, full())).isFalse();
        assertThat(access.matches(parcel, stateOf(parcel))).isTrue();
    }

    @Test
    void aSettersFailureNamesItsAttribute() {
        Object[] state = full();
        state[state.length - 1] = "bad";

        assertThatThrownBy(() -> parcelOf(state))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Parcel.label", "a bad label");
    }
}
