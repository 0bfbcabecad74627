package dev.precept.jpa.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.extension.Extension;
import dev.precept.extension.UnitSetup;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.ValidationMode;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExtensionsTest {
    private final List<String> calls = new ArrayList<>();

    static class Reporting implements Extension {
        @Override
        @SuppressWarnings("unchecked")
        public void configure(UnitSetup unit) {
            List<String> calls = (List<String>) unit.properties().get("calls");
            calls.add("configure " + unit.name());
            unit.onStart(factory -> calls.add("start " + factory.isOpen()));
            unit.onClose(() -> calls.add("close"));
        }
    }

    private EntityManagerFactory start(Object extensions) {
        return new PersistenceConfiguration("extended")
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:")
                .property("calls", calls)
                .property("precept.extensions", extensions)
                .createEntityManagerFactory();
    }

    @Test
    void followsTheUnitFromItsStartToItsEnd() {
        start(" " + Reporting.class.getName() + ",\n").close();

        assertThat(calls).containsExactly("configure extended", "start true", "close");
    }

    @Test
    void worksOnTheDatabaseBeforeTheUnitIsReady() {
        Extension early = unit -> unit.beforeSchema((name, session) -> calls.add(session.quote("order")));

        start(List.of(Reporting.class, early)).close();

        assertThat(calls).containsExactly("configure extended", "\"ORDER\"", "start true", "close");
    }

    @Test
    void migratingWithoutItsModuleStopsTheStart() {
        PersistenceConfiguration unit =
                new PersistenceConfiguration("bare").property("precept.migrations.at-startup", true);

        assertThatThrownBy(unit::createEntityManagerFactory)
                .hasMessageContaining("needs dev.precept:precept-migrations");
    }

    @Test
    void isToldOfTheEndWhenALaterOneFailsTheStart() {
        Extension failing = unit -> unit.onStart(factory -> {
            throw new IllegalStateException("not today");
        });

        assertThatThrownBy(() -> start(List.of(Reporting.class, failing))).hasMessageContaining("not today");
        assertThat(calls).containsExactly("configure extended", "start true", "close");
    }

    @Test
    void isToldOfTheEndWhenAnErrorFailsTheStart() {
        Error missing = new NoClassDefFoundError("com/acme/Gone");
        Extension failing = unit -> unit.onStart(factory -> {
            throw missing;
        });

        assertThatThrownBy(() -> start(List.of(Reporting.class, failing))).isSameAs(missing);
        assertThat(calls).containsExactly("configure extended", "start true", "close");
    }

    @Test
    void aNameThatIsNoExtensionStopsTheStart() {
        assertThatThrownBy(() -> start("no.Such"))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("precept.extensions names no.Such, but there is no such class");
        assertThatThrownBy(() -> start("java.lang.String")).hasMessageContaining("does not implement");
    }
}
