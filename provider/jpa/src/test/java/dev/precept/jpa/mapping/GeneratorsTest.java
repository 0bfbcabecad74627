package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.core.model.Generation;
import dev.precept.jpa.mapping.recipe.Invoice;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import jakarta.persistence.TableGenerator;
import org.junit.jupiter.api.Test;

class GeneratorsTest {

    @Entity
    @Table(name = "plain_table")
    static class Plain {
        @Id
        @GeneratedValue
        long id;
    }

    @Entity
    static class Text {
        @Id
        @GeneratedValue
        String id;
    }

    @Entity
    static class First {
        @Id
        @GeneratedValue(generator = "ids")
        @SequenceGenerator(name = "ids", sequenceName = "first_ids")
        Long id;
    }

    @Entity
    @SequenceGenerator(name = "ids", sequenceName = "second_ids", allocationSize = 5)
    @TableGenerator(name = "shared", initialValue = 9)
    static class Second {
        @Id
        @GeneratedValue(generator = "ids")
        Long id;
    }

    @Entity
    static class Borrower {
        @Id
        @GeneratedValue(generator = "shared")
        Long id;
    }

    @Entity
    @SequenceGenerator(initialValue = 100)
    static class Nameless {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity
    static class NameOnly {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "legacy_ids")
        Long id;
    }

    @Entity
    static class Tabled {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Integer id;
    }

    private final Mapped mapped = Mapped.of(
            Plain.class,
            Text.class,
            First.class,
            Second.class,
            Borrower.class,
            Nameless.class,
            NameOnly.class,
            Tabled.class,
            Invoice.class);

    @Test
    void autoMeansASequenceForNumbersAndAUuidForText() {
        assertThat(sequence(Plain.class)).isEqualTo("plain_table_SEQ from 1 by 50");
        assertThat(generation(Text.class)).isInstanceOf(Generation.Uuid.class);
    }

    @Test
    void anEntityFindsItsOwnGeneratorBeforeAnotherOfTheSameName() {
        assertThat(sequence(First.class)).isEqualTo("first_ids from 1 by 50");
        assertThat(sequence(Second.class)).isEqualTo("second_ids from 1 by 5");
    }

    @Test
    void namesAreGlobal() {
        var generation = (Generation.Table) generation(Borrower.class);

        assertThat(generation.table() + " " + generation.key() + " " + generation.initialValue())
                .isEqualTo("shared Borrower 9");
    }

    @Test
    void aGeneratorWithoutANameServesItsEntityOrItsPackage() {
        assertThat(sequence(Nameless.class)).isEqualTo("Nameless_SEQ from 100 by 50");
        assertThat(sequence(Invoice.class)).isEqualTo("Invoice_SEQ from 1 by 7");
    }

    @Test
    void anUndeclaredSequenceGeneratorIsTheSequenceOfThatName() {
        assertThat(sequence(NameOnly.class)).isEqualTo("legacy_ids from 1 by 50");
    }

    @Test
    void theDefaultTableStartsWithItsOneRow() {
        assertThat(mapped.columns("hibernate_sequences")).containsExactly("sequence_name!", "next_val");
        assertThat(mapped.table("hibernate_sequences").initialRows().get(0).values())
                .containsExactlyInAnyOrder("default", 0L);
    }

    private Generation generation(Class<?> type) {
        return mapped.entity(type).identifier().generated().generation();
    }

    private String sequence(Class<?> type) {
        var sequence = (Generation.Sequence) generation(type);
        return sequence.name() + " from " + sequence.initialValue() + " by " + sequence.allocationSize();
    }
}
