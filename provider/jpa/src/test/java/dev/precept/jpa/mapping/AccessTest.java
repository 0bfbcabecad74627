package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.fixture.Warnings;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Transient;
import java.util.List;
import org.junit.jupiter.api.Test;

class AccessTest {

    @Embeddable
    static class Name {
        String inField;

        String getInProperty() {
            return inField;
        }

        void setInProperty(String value) {
            inField = value;
        }
    }

    @Entity
    static class ByProperty {
        long key;
        Name held;

        @Access(AccessType.FIELD)
        String direct;

        @Id
        long getId() {
            return key;
        }

        void setId(long id) {
            key = id;
        }

        Name getName() {
            return held;
        }

        void setName(Name name) {
            held = name;
        }

        String getComputed() {
            return "no setter";
        }
    }

    @Entity
    static class BelowProperty extends ByProperty {
        boolean flag;

        boolean isURLKnown() {
            return flag;
        }

        void setURLKnown(boolean known) {
            flag = known;
        }

        @Override
        long getId() {
            return super.getId();
        }
    }

    @Entity
    static class ByField {
        @Id
        long id;

        Name name;

        @Transient
        int cents;

        @Access(AccessType.PROPERTY)
        int getPrice() {
            return cents;
        }

        void setPrice(int price) {
            cents = price;
        }
    }

    @Test
    void theIdsPlaceDecidesForTheHierarchyAndItsEmbeddables() {
        assertThat(Mapped.of(BelowProperty.class).columns("ByProperty"))
                .containsExactly("id!", "DTYPE!", "inProperty", "direct", "URLKnown");
    }

    @Entity
    static class Misplaced {
        @Id
        long id;

        String title;

        @Column(name = "heading")
        String getTitle() {
            return title;
        }
    }

    @Test
    void anAnnotationOnTheOtherKindOfMemberHasNoEffectAndIsWarnedOf() {
        List<String> warnings = Warnings.of(() ->
                assertThat(Mapped.of(Misplaced.class).columns("Misplaced")).contains("title"));

        assertThat(warnings).singleElement().asString().contains("Misplaced has FIELD access", "getTitle");
    }

    @Test
    void oneAttributeMayHaveTheOtherAccess() {
        assertThat(Mapped.of(ByField.class).columns("ByField")).containsExactly("id!", "inField", "price!");
    }
}
