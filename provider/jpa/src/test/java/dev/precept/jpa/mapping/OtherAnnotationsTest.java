package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Annotations that are not Jakarta's reach the model. */
class OtherAnnotationsTest {
    enum Level {
        LOW,
        HIGH
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Part {
        String value();
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Marked {
        Level level() default Level.LOW;

        Class<?>[] types() default {};

        int[] sizes() default {1};

        char letter() default 'a';

        Part[] parts() default {};
    }

    @MappedSuperclass
    @Part("base")
    @Marked
    static class Base {
        @Id
        long id;
    }

    @Entity
    @Marked(
            level = Level.HIGH,
            types = {int.class, String[].class},
            sizes = {2, 3},
            letter = 'z',
            parts = @Part("p"))
    static class Note extends Base {
        @Part("text")
        @Column(length = 7)
        String text;
    }

    @Entity
    static class Memo extends Note {}

    @Test
    void anInstanceEqualsTheOneThatReflectionGives() {
        Marked read = Mapped.of(Note.class).entity(Note.class).annotation(Marked.class);
        Marked reflected = Note.class.getAnnotation(Marked.class);

        assertThat(read).isEqualTo(reflected).hasSameHashCodeAs(reflected);
        assertThat(reflected).isEqualTo(read);
        assertThat(read).isNotEqualTo(Base.class.getAnnotation(Marked.class));
    }

    @Test
    void anEntityFindsTheNearestOfItsSuperclasses() {
        var memo = Mapped.of(Memo.class).entity(Memo.class);

        assertThat(memo.annotation(Marked.class).level()).isEqualTo(Level.HIGH);
        assertThat(memo.annotation(Part.class).value()).isEqualTo("base");
        assertThat(memo.annotations().has(Marked.class.getName())).isFalse();
    }

    @Test
    void anAttributeKeepsThemWhenAFileReplacesItsStandardMapping(@TempDir Path root) {
        Mapped mapped = Mapped.withXml(
                root,
                getClass(),
                "<entity class='$Note'><attributes><basic name='text'/></attributes></entity>",
                Map.of());

        assertThat(mapped.attribute(Note.class, "text").annotation(Part.class).value())
                .isEqualTo("text");
        assertThat(mapped.attribute(Note.class, "text").annotation(Column.class))
                .isNull();
    }
}
