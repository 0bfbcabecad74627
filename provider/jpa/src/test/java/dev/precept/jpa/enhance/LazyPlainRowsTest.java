package dev.precept.jpa.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.event.UnitOfWork;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class LazyPlainRowsTest {
    private static final Class<?> TYPE = new DocumentLoader(
                    Leaflet.class, (loader, bytes) -> Enhancement.enhance(bytes, loader::getResourceAsStream))
            .anew(Leaflet.class, Object.class);

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(TYPE);

    @Test
    void insertAllRefusesAValueThatWasNeverLoaded() throws ReflectiveOperationException {
        refusesTheWholeBatch(UnitOfWork::insertAll);
    }

    @Test
    void upsertAllRefusesAValueThatWasNeverLoaded() throws ReflectiveOperationException {
        refusesTheWholeBatch((work, rows) -> work.upsertAll(rows, Set.of("body")));
    }

    private static void refusesTheWholeBatch(BiConsumer<UnitOfWork, List<?>> write)
            throws ReflectiveOperationException {
        unit.persist(leaflet(1, "one"));
        Object unloaded = unit.find(TYPE, 1);
        Object whole = leaflet(2, "two");

        assertThatThrownBy(() ->
                        unit.inTransaction(em -> write.accept(Precept.of(em).unitOfWork(), List.of(whole, unloaded))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("Leaflet.body", "never loaded");
        assertThat(storedBodies()).containsExactly("one");

        unit.inTransaction(em -> write.accept(Precept.of(em).unitOfWork(), List.of(whole)));
        assertThat(storedBodies()).containsExactly("one", "two");
    }

    private static Object leaflet(int id, String body) throws ReflectiveOperationException {
        return TYPE.getConstructor(int.class, String.class).newInstance(id, body);
    }

    private static List<String> storedBodies() {
        return unit.fromTransaction(em -> em.createQuery("select l.body from Leaflet l order by l.id", String.class)
                .getResultList());
    }
}
