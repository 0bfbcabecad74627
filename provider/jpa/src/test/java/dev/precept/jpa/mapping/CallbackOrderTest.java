package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.core.model.Lifecycle;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.ExcludeDefaultListeners;
import jakarta.persistence.ExcludeSuperclassListeners;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CallbackOrderTest {
    private static final String DEFAULT_LISTENER = """
            <persistence-unit-metadata><persistence-unit-defaults><entity-listeners>
              <entity-listener class="$Everywhere"><pre-persist method-name="named"/></entity-listener>
            </entity-listeners></persistence-unit-defaults></persistence-unit-metadata>
            """;

    @TempDir
    Path root;

    static class Everywhere {
        @PrePersist
        void displaced(Object entity) {}

        void named(Object entity) {}

        @PostLoad
        void kept(Object entity) {}
    }

    abstract static class Audit<T> {
        @PrePersist
        void audit(T entity) {}
    }

    static class BaseListener extends Audit<Base> {}

    static class OwnListener {
        @PrePersist
        void onMiddle(Middle entity) {}

        @PrePersist
        void onText(String notAnEntity) {}
    }

    @MappedSuperclass
    @EntityListeners(BaseListener.class)
    static class Base {
        @Id
        long id;

        @PrePersist
        void stamp() {}

        @PostLoad
        private void loaded() {}
    }

    @Entity
    @EntityListeners(OwnListener.class)
    static class Middle extends Base {
        @PrePersist
        @PreUpdate
        void check() {}

        @PostLoad
        private void loaded() {}

        void other() {}
    }

    @Entity
    @ExcludeDefaultListeners
    static class Overriding extends Middle {
        @Override
        @PrePersist
        void stamp() {}

        @Override
        void check() {}
    }

    @Entity
    @ExcludeSuperclassListeners
    static class Excluding extends Middle {}

    @Test
    void defaultListenersComeFirstThenListenersThenMethodsEachFromTheTop() {
        assertThat(read("").callbacks(Middle.class, Lifecycle.PRE_PERSIST))
                .containsExactly(
                        "Everywhere.named", "Audit.audit", "OwnListener.onMiddle", "Base.stamp", "Middle.check");
    }

    @Test
    void anOverriddenMethodIsNotCalledButAPrivateOneCannotBeOverridden() {
        Mapped mapped = read("");

        assertThat(mapped.callbacks(Overriding.class, Lifecycle.PRE_PERSIST))
                .containsExactly("Audit.audit", "OwnListener.onMiddle", "Overriding.stamp");
        assertThat(mapped.callbacks(Overriding.class, Lifecycle.PRE_UPDATE)).isEmpty();
        assertThat(mapped.callbacks(Middle.class, Lifecycle.POST_LOAD))
                .containsExactly("Everywhere.kept", "Base.loaded", "Middle.loaded");
    }

    @Test
    void excludingSuperclassListenersKeepsDefaultOnesAndMethods() {
        assertThat(read("").callbacks(Excluding.class, Lifecycle.PRE_PERSIST))
                .containsExactly("Everywhere.named", "Base.stamp", "Middle.check");
    }

    @Test
    void xmlReplacesTheListenersAndTheMethodOfOneEvent() {
        Mapped mapped = read("<entity class='$Middle'><entity-listeners/><pre-persist method-name='other'/></entity>");

        assertThat(mapped.callbacks(Middle.class, Lifecycle.PRE_PERSIST))
                .containsExactly("Everywhere.named", "Audit.audit", "Base.stamp", "Middle.other");
        assertThat(mapped.callbacks(Middle.class, Lifecycle.PRE_UPDATE)).containsExactly("Middle.check");
    }

    private Mapped read(String xml) {
        return Mapped.withXml(
                root, CallbackOrderTest.class, DEFAULT_LISTENER + xml, Map.of(), Overriding.class, Excluding.class);
    }
}
