package dev.precept.hibernate.shared;

import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorType;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.SecondaryTable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The three strategies of inheritance, each kind of discriminator, and secondary tables. */
final class Hierarchies implements Model {

    @MappedSuperclass
    abstract static class Named {
        @Id
        int id;

        String givenName;
    }

    @Entity(name = "Animal")
    abstract static class Animal extends Named {}

    @Entity(name = "HouseCat")
    static class HouseCat extends Animal {
        int livesLeft = 9;

        @ElementCollection
        Set<String> favouriteSpots = new HashSet<>(List.of("sofa", "sill"));

        @ManyToMany
        Set<Vehicle> sleepsOn = new HashSet<>();
    }

    @Entity(name = "GuideDog")
    @DiscriminatorValue("dog")
    @SecondaryTable(name = "DogPapers")
    static class GuideDog extends Animal {
        @Column(table = "DogPapers")
        String licenceCode = "L1";

        @ManyToOne
        Payment paidBy;
    }

    @Entity(name = "Vehicle")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Vehicle extends Named {}

    @Entity(name = "MotorCar")
    static class MotorCar extends Vehicle {
        int doorCount = 4;
    }

    @Entity(name = "TaxiCab")
    @PrimaryKeyJoinColumn(name = "cabId")
    static class TaxiCab extends MotorCar {
        @ManyToOne
        Animal mascot;

        @ElementCollection
        List<String> usualRanks = new ArrayList<>(List.of("station", "quay"));
    }

    @Entity(name = "Shape")
    @Inheritance(strategy = InheritanceType.JOINED)
    @DiscriminatorColumn(name = "shapeKind", discriminatorType = DiscriminatorType.INTEGER)
    static class Shape extends Named {}

    @Entity(name = "Circle")
    @DiscriminatorValue("7")
    static class Circle extends Shape {
        double radius = 1.5;
    }

    @Entity(name = "Signpost")
    @DiscriminatorColumn(discriminatorType = DiscriminatorType.CHAR)
    @DiscriminatorValue("S")
    static class Signpost extends Named {}

    @Entity(name = "Milestone")
    @DiscriminatorValue("M")
    static class Milestone extends Signpost {}

    @Entity(name = "Payment")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class Payment extends Named {
        @ManyToOne
        Vehicle paidFor;
    }

    @Entity(name = "CardPayment")
    static class CardPayment extends Payment {
        String cardDigits = "1234";
    }

    @Entity(name = "GiftCardPayment")
    static class GiftCardPayment extends CardPayment {
        Integer creditLeft = 5;
    }

    @Entity(name = "Patient")
    @AttributeOverride(name = "givenName", column = @Column(name = "patientName"))
    @SecondaryTable(name = "Charts")
    @SecondaryTable(name = "Bills", pkJoinColumns = @PrimaryKeyJoinColumn(name = "billedId"))
    static class Patient extends Named {
        @Column(table = "Charts")
        String bloodGroup;

        @ManyToOne
        @JoinColumn(table = "Bills")
        CardPayment lastPayment;
    }

    @Override
    public List<Object> rows(int number) {
        TaxiCab cab = new TaxiCab();
        MotorCar car = new MotorCar();
        HouseCat cat = new HouseCat();
        GuideDog dog = new GuideDog();
        CardPayment card = new CardPayment();
        GiftCardPayment gift = new GiftCardPayment();
        Patient patient = new Patient();
        cat.sleepsOn.add(car);
        cab.mascot = cat;
        gift.paidFor = cab;
        dog.paidBy = gift;
        patient.bloodGroup = "AB";
        patient.lastPayment = card;
        List<Named> rows = List.of(
                new Vehicle(),
                car,
                cat,
                cab,
                card,
                gift,
                dog,
                patient,
                new Patient(),
                new Shape(),
                new Circle(),
                new Signpost(),
                new Milestone());
        for (int i = 0; i < rows.size(); i++) {
            rows.get(i).id = number * 100 + i;
            rows.get(i).givenName = "name " + i;
        }
        return List.copyOf(rows);
    }
}
