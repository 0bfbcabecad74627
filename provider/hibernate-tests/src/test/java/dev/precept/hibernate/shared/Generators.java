package dev.precept.hibernate.shared;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import jakarta.persistence.TableGenerator;
import java.math.BigInteger;
import java.util.List;
import java.util.UUID;

/** Every generator, with each of its names given or left out. Small blocks make the providers take turns. */
final class Generators implements Model {

    @MappedSuperclass
    abstract static class Row {
        String writer = "some";
    }

    @Entity(name = "ByDefault")
    static class ByDefault extends Row {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity(name = "ByDefaultInOwnTable")
    @Table(name = "OwnTable")
    static class ByDefaultInOwnTable extends Row {
        @Id
        @GeneratedValue
        Integer id;
    }

    @Entity(name = "ByIdentity")
    static class ByIdentity extends Row {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    @Entity(name = "BySequence")
    static class BySequence extends Row {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        long id;
    }

    @Entity(name = "ByNamedGenerator")
    static class ByNamedGenerator extends Row {
        @Id
        @GeneratedValue(generator = "namedSteps")
        @SequenceGenerator(name = "namedSteps", allocationSize = 5)
        Long id;
    }

    @Entity(name = "ByNamedSequence")
    static class ByNamedSequence extends Row {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "late")
        @SequenceGenerator(name = "late", sequenceName = "lateSteps", initialValue = 1000, allocationSize = 3)
        Long id;
    }

    @Entity(name = "BySingleSteps")
    static class BySingleSteps extends Row {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "single")
        @SequenceGenerator(name = "single", sequenceName = "singleSteps", allocationSize = 1)
        Short id;
    }

    @Entity(name = "ByNamelessSequence")
    static class ByNamelessSequence extends Row {
        @Id
        @GeneratedValue
        @SequenceGenerator(allocationSize = 4)
        BigInteger id;
    }

    @Entity(name = "ByUndeclaredSequence")
    static class ByUndeclaredSequence extends Row {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "undeclared")
        Long id;
    }

    @Entity(name = "ByTable")
    static class ByTable extends Row {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;
    }

    @Entity(name = "ByTableToo")
    static class ByTableToo extends Row {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;
    }

    @Entity(name = "ByNamedTable")
    static class ByNamedTable extends Row {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE, generator = "counted")
        @TableGenerator(
                name = "counted",
                table = "Counters",
                pkColumnName = "counterName",
                valueColumnName = "lastUsed",
                pkColumnValue = "mine",
                initialValue = 500,
                allocationSize = 3)
        Long id;
    }

    @Entity(name = "ByDefaultRow")
    @Table(name = "RowlessTable")
    static class ByDefaultRow extends Row {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE, generator = "rowless")
        @TableGenerator(name = "rowless", table = "Tallies", allocationSize = 1)
        Long id;
    }

    @Entity(name = "ByTablelessGenerator")
    static class ByTablelessGenerator extends Row {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE, generator = "tableless")
        @TableGenerator(name = "tableless", allocationSize = 4)
        Long id;
    }

    @Entity(name = "ByNamelessTable")
    static class ByNamelessTable extends Row {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        @TableGenerator(allocationSize = 4)
        Long id;
    }

    @Entity(name = "ByUuid")
    static class ByUuid extends Row {
        @Id
        @GeneratedValue
        UUID id;
    }

    @Entity(name = "ByUuidText")
    static class ByUuidText extends Row {
        @Id
        @GeneratedValue(strategy = GenerationType.UUID)
        String id;
    }

    @Entity(name = "Parent")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class Parent extends Row {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity(name = "Child")
    static class Child extends Parent {}

    @Override
    public List<Object> rows(int number) {
        return List.of(
                new ByDefault(),
                new ByDefaultInOwnTable(),
                new ByIdentity(),
                new BySequence(),
                new ByNamedGenerator(),
                new ByNamedSequence(),
                new BySingleSteps(),
                new ByNamelessSequence(),
                new ByUndeclaredSequence(),
                new ByTable(),
                new ByTableToo(),
                new ByNamedTable(),
                new ByDefaultRow(),
                new ByTablelessGenerator(),
                new ByNamelessTable(),
                new ByUuid(),
                new ByUuidText(),
                new Child());
    }
}
