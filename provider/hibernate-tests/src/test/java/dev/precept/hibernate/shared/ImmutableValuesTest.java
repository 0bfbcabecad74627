package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.annotations.ColumnDefault;
import org.hibernate.annotations.DynamicInsert;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.SQLDelete;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Where {@code Immutable} and its kin have an effect in Hibernate, and where they have none. */
@OnEveryDatabase
@OnlyOn(TestDatabase.H2)
class ImmutableValuesTest {
    @MappedSuperclass
    @Immutable
    @DynamicInsert
    @SQLDelete(sql = "update Leaf set name = 'gone' where id = ?")
    static class Base {
        @Id
        int id;
    }

    @Entity(name = "Leaf")
    static class Leaf extends Base {
        String name = "old";

        @ColumnDefault("'given'")
        String note;
    }

    @Embeddable
    @Immutable
    static class Price {
        int cents = 1;
    }

    @Immutable
    static class Texts implements AttributeConverter<StringBuilder, String> {
        @Override
        public String convertToDatabaseColumn(StringBuilder text) {
            return text.toString();
        }

        @Override
        public StringBuilder convertToEntityAttribute(String text) {
            return new StringBuilder(text);
        }
    }

    @Immutable
    static class Label {
        String text = "a";
    }

    static class Labels implements AttributeConverter<Label, String> {
        @Override
        public String convertToDatabaseColumn(Label label) {
            return label.text;
        }

        @Override
        public Label convertToEntityAttribute(String text) {
            var label = new Label();
            label.text = text;
            return label;
        }
    }

    @Entity(name = "Ware")
    static class Ware {
        @Id
        int id;

        Price price = new Price();
    }

    @Entity(name = "Memo")
    static class Memo {
        @Id
        int id;

        @Convert(converter = Texts.class)
        StringBuilder body = new StringBuilder("a");

        @Convert(converter = Labels.class)
        Label tag = new Label();
    }

    @Entity(name = "Law")
    @Immutable
    static class Law {
        @Id
        int id;

        @ElementCollection
        Set<String> notes = new HashSet<>();
    }

    @ParameterizedTest
    @EnumSource
    void aValueOfAnImmutableClassOrConverterIsWrittenOnlyWhenItIsReplaced(Provider provider, Sandbox sandbox) {
        try (EntityManagerFactory factory = provider.start(sandbox, ImmutableValuesTest.class, "create")) {
            factory.runInTransaction(em -> em.persist(new Memo()));

            factory.runInTransaction(em -> {
                em.find(Memo.class, 0).body.append("b");
                em.find(Memo.class, 0).tag.text = "b";
            });
            assertThat(sandbox.column("select body || tag from Memo")).containsExactly("aa");

            factory.runInTransaction(em -> em.find(Memo.class, 0).body = new StringBuilder("c"));
            assertThat(sandbox.column("select body || tag from Memo")).containsExactly("ca");
        }
    }

    @ParameterizedTest
    @EnumSource
    void theyDoNothingOnASuperclassOrAnEmbeddableOrToAnEntitysCollections(Provider provider, Sandbox sandbox) {
        try (EntityManagerFactory factory = provider.start(sandbox, ImmutableValuesTest.class, "create")) {
            factory.runInTransaction(
                    em -> List.of(new Leaf(), new Ware(), new Law()).forEach(em::persist));

            factory.runInTransaction(em -> {
                em.find(Leaf.class, 0).name = "new";
                em.find(Ware.class, 0).price.cents = 2;
                em.find(Law.class, 0).notes.add("n");
            });

            assertThat(sandbox.column("select name || cents || notes from Leaf, Ware, Law_notes where note is null"))
                    .containsExactly("new2n");
            factory.runInTransaction(em -> em.remove(em.find(Leaf.class, 0)));
            assertThat(sandbox.column("select name from Leaf")).isEmpty();
        }
    }
}
