package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Index;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Table;
import jakarta.persistence.TableGenerator;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import org.junit.jupiter.api.Test;

class MistakesTest {

    @Entity
    static class Person {
        @Id
        long id;

        @OneToMany(mappedBy = "ownr")
        List<Pet> pets;

        @OneToMany(mappedBy = "owner")
        @OrderBy("nam desc")
        List<Pet> sorted;

        @ManyToMany(mappedBy = "owner")
        List<Pet> mismatched;

        @OneToMany
        ArrayList<Pet> concrete;

        List<Pet> bare;
        Pet favourite;

        @ManyToOne
        Thread worker;

        @ManyToOne
        @OneToOne
        Pet both;

        @ManyToOne
        @Column(name = "x")
        Pet columned;

        @ManyToOne
        @JoinColumn(referencedColumnName = "nme")
        Pet misjoined;

        @Column(table = "details")
        String elsewhere;

        @Enumerated
        String notAnEnum;

        @GeneratedValue
        long counter;
    }

    @Entity
    static class Pet {
        @Id
        long id;

        String name;

        @ManyToOne
        Person owner;
    }

    @Test
    void allMistakesAreListedTogetherEachWithItsAttributeAndRemedy() {
        List<String> mistakes = Mapped.mistakes(() -> Mapped.of(Person.class, Pet.class));

        assertThat(mistakes).hasSize(13);
        assertOne(mistakes, "Person.pets:", "'ownr'", "Did you mean 'owner'?");
        assertOne(mistakes, "Person.sorted:", "@OrderBy", "Did you mean 'name'?");
        assertOne(mistakes, "Person.mismatched:", "Pet.owner", "Pair @OneToMany with @ManyToOne");
        assertOne(mistakes, "Person.concrete:", "ArrayList", "Declare it as a Collection, List");
        assertOne(mistakes, "Person.bare:", "@ElementCollection");
        assertOne(mistakes, "Person.favourite:", "@ManyToOne");
        assertOne(mistakes, "Person.worker:", "java.lang.Thread is not an entity");
        assertOne(mistakes, "Person.both:", "@ManyToOne and @OneToOne");
        assertOne(mistakes, "Person.columned:", "Use @JoinColumn");
        assertOne(mistakes, "Person.misjoined:", "Did you mean 'name'?");
        assertOne(mistakes, "Person.elsewhere:", "details", "@SecondaryTable");
        assertOne(mistakes, "Person.notAnEnum:", "Remove @Enumerated");
        assertOne(mistakes, "Person.counter:", "Add @Id");
    }

    @Entity
    static class NoId {}

    @Entity
    static class RefersToNoId {
        @Id
        long id;

        @ManyToOne
        NoId other;
    }

    @Test
    void whatFollowsFromAMistakeIsNotReportedAsAnother() {
        assertOnly(List.of(RefersToNoId.class, NoId.class), "NoId: It has no id.");
    }

    @Embeddable
    static class Place {
        String city;
    }

    @Entity
    static class Trip {
        @Id
        long id;

        Place start;

        @AttributeOverride(name = "cty", column = @Column(name = "end_city"))
        Place end;
    }

    @Test
    void aMisspeltOverrideAndTheClashThatItLeavesAreBothNamed() {
        List<String> mistakes = Mapped.mistakes(() -> Mapped.of(Trip.class));

        assertOne(mistakes, "Trip.end:", "Did you mean 'city'?");
        assertOne(mistakes, "Trip.end.city:", "also written by Trip.start.city", "@AttributeOverride");
    }

    @Entity
    static class Chicken {
        @Id
        @OneToOne
        Egg egg;
    }

    @Entity
    static class Egg {
        @Id
        @OneToOne
        Chicken chicken;
    }

    @Embeddable
    static class Doll {
        Doll inner;
    }

    @Entity
    static class Shelf {
        @Id
        long id;

        Doll doll;
    }

    @Test
    void circlesAreRefused() {
        assertOnly(List.of(Chicken.class, Egg.class), "Egg.chicken:", "derived from itself");
        assertOnly(List.of(Shelf.class), "Shelf.doll.inner:", "contains itself");
    }

    record Pair(int row, String column) {}

    @Entity
    @IdClass(Pair.class)
    static class Cell {
        @Id
        int row;

        @Id
        String column;
    }

    @Entity
    @IdClass(Pair.class)
    static class WrongCell {
        @Id
        long row;

        @Id
        String column;
    }

    @Entity
    static class Formula {
        @Id
        long id;

        @ManyToOne
        @JoinColumn(name = "a")
        @JoinColumn(name = "b")
        Cell cell;
    }

    @Test
    void compositeKeysMustFit() {
        assertOnly(List.of(WrongCell.class), "WrongCell:", "row is a Integer", "Give it 'Long row'");
        assertOnly(List.of(Formula.class, Cell.class), "Formula.cell:", "referencedColumnName");
    }

    @Entity
    @Table(indexes = @Index(columnList = "titel desc"))
    static class Book {
        @Id
        long id;

        String title;
    }

    @Entity(name = "Book")
    static class Ledger {
        @Id
        long id;
    }

    @Entity
    static class Unbuildable {
        @Id
        long id;

        Unbuildable(long id) {}
    }

    @Entity
    static class Tournament {
        @Id
        long id;

        @ManyToMany
        Set<Ledger> won;

        @ManyToMany
        Set<Ledger> lost;
    }

    @Entity
    static class Ungenerated {
        @Id
        @GeneratedValue(generator = "ticket")
        @TableGenerator(name = "tickets")
        long id;
    }

    @Entity
    @NamedNativeQuery(name = "raw", query = "select 1", resultSetMapping = "missing")
    static class Queried {
        @Id
        long id;
    }

    @Entity
    @Table(name = "journals")
    static class Journal extends Ledger {}

    @Test
    void mistakesOfAClassAsAWholeNameIt() {
        assertOnly(List.of(Journal.class), "Journal:", "journals", "@Inheritance(strategy = JOINED)");
        assertOnly(List.of(Book.class), "Book:", "Did you mean 'title'?");
        assertOnly(List.of(Ledger.class, Book.class), Book.class.getName(), Ledger.class.getName(), "@Entity(name");
        assertOnly(List.of(Unbuildable.class), "Unbuildable:", "no constructor without parameters");
        assertOnly(List.of(Tournament.class, Ledger.class), "Tournament.lost:", "Tournament.won", "@JoinTable");
        assertOnly(List.of(Ungenerated.class), "Ungenerated:", "Did you mean 'tickets'?");
        assertOnly(List.of(Queried.class), Queried.class.getName(), "'missing'", "@SqlResultSetMapping");
    }

    private static void assertOnly(List<Class<?>> classes, String start, String... parts) {
        List<String> mistakes = Mapped.mistakes(() -> Mapped.of(classes.toArray(Class<?>[]::new)));

        assertThat(mistakes)
                .singleElement()
                .asString()
                .startsWith(start)
                .contains(parts.length == 0 ? new String[] {start} : parts);
    }

    private static void assertOne(List<String> mistakes, String start, String... parts) {
        assertThat(mistakes)
                .filteredOn(line -> line.startsWith(start))
                .singleElement()
                .asString()
                .contains(parts);
    }

    @Entity
    static class Mixed {
        @Id
        long id;

        @ManyToOne
        List<Mixed> many;

        @OneToMany
        Mixed one;

        @ElementCollection
        List<Mixed> entities;

        @ElementCollection
        List<List<String>> nested;

        @OneToMany
        SortedSet<Mixed> sorted;
    }

    @Test
    void anAnnotationOfTheWrongKindIsToldTheRightOne() {
        assertThatThrownBy(() -> Mapped.of(Mixed.class))
                .hasMessageContainingAll(
                        "Mixed.many: It is a collection, but is mapped as a single reference. Use @OneToMany",
                        "but is a " + Mixed.class.getName() + ". Use @ManyToOne or @OneToOne.",
                        "in place of @ElementCollection",
                        "Mixed.nested: It is a collection of collections.",
                        "Mixed.sorted: It is sorted, but Mixed has no natural order.");
    }
}
