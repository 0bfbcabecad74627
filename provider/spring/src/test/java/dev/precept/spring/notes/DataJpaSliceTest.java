package dev.precept.spring.notes;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.test.autoconfigure.orm.jpa.DataJpaTest;
import org.springframework.boot.test.autoconfigure.orm.jpa.TestEntityManager;
import org.springframework.context.annotation.Configuration;

/** A slice loads only the auto-configurations that are listed for it. */
@DataJpaTest(showSql = false, properties = "spring.flyway.enabled=false")
class DataJpaSliceTest {

    @Configuration(proxyBeanMethods = false)
    @AutoConfigurationPackage
    static class Slice {}

    @Test
    void startsPrecept(@Autowired TestEntityManager em) {
        StickyNote note = new StickyNote();
        note.id = 1L;
        note.noteText = "milk";

        assertThat(em.persistFlushFind(note).noteText).isEqualTo("milk");
    }
}
