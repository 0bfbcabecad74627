package dev.precept.hibernate.shared;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.SecondaryTable;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;

/** Composite and derived ids, and what refers to them. Their parts are declared out of alphabetical order. */
final class Identifiers implements Model {

    @Embeddable
    record SeatKey(String wing, int place) implements Serializable {}

    @Entity(name = "Seat")
    static class Seat {
        @EmbeddedId
        SeatKey seatKey;

        @ElementCollection
        Set<String> faults = new HashSet<>(List.of("torn", "loose"));
    }

    record FlightKey(String carrier, String airport) implements Serializable {}

    @Entity(name = "Flight")
    @IdClass(FlightKey.class)
    @Inheritance(strategy = InheritanceType.JOINED)
    @SecondaryTable(name = "FlightNotes")
    static class Flight {
        @Id
        @Column(length = 20)
        String carrier;

        @Id
        @Column(length = 20)
        String airport;

        @Column(table = "FlightNotes")
        String remark = "late";

        @ManyToMany
        Set<Seat> freeSeats = new HashSet<>();
    }

    @Entity(name = "Charter")
    static class Charter extends Flight {
        String hirer = "club";
    }

    @Entity(name = "Traveller")
    static class Traveller {
        @Id
        UUID id;

        @ManyToOne
        Flight nextFlight;

        @OneToOne
        Seat ownSeat;
    }

    @Entity(name = "Passport")
    static class Passport {
        @Id
        UUID id;

        @MapsId
        @OneToOne
        Traveller holder;
    }

    @Entity(name = "Visa")
    static class Visa {
        @Id
        @OneToOne
        Traveller grantee;

        String country = "NZ";
    }

    @Entity(name = "Photo")
    static class Photo {
        @Id
        UUID id;

        @OneToOne
        @PrimaryKeyJoinColumn
        Traveller sitter;
    }

    static class BagKey implements Serializable {
        UUID owner;
        int tag;

        @Override
        public boolean equals(Object other) {
            return other instanceof BagKey key && key.owner.equals(owner) && key.tag == tag;
        }

        @Override
        public int hashCode() {
            return tag;
        }
    }

    @Entity(name = "Bag")
    @IdClass(BagKey.class)
    static class Bag {
        @Id
        int tag;

        @Id
        @ManyToOne
        Traveller owner;
    }

    @Embeddable
    static class BookingKey implements Serializable {
        UUID travellerId;
        SeatKey seatKey;

        @Override
        public boolean equals(Object other) {
            return other instanceof BookingKey key
                    && Objects.equals(key.travellerId, travellerId)
                    && Objects.equals(key.seatKey, seatKey);
        }

        @Override
        public int hashCode() {
            return Objects.hash(travellerId, seatKey);
        }
    }

    @Entity(name = "Booking")
    static class Booking {
        @EmbeddedId
        BookingKey id = new BookingKey();

        @MapsId("travellerId")
        @ManyToOne
        Traveller bookedBy;

        @MapsId("seatKey")
        @ManyToOne
        Seat bookedSeat;

        @ManyToOne
        Bag handBag;
    }

    @Override
    public List<Object> rows(int number) {
        Seat seat = new Seat();
        seat.seatKey = new SeatKey("left", number);
        Charter flight = new Charter();
        flight.carrier = "carrier " + number;
        flight.airport = "airport";
        flight.freeSeats.add(seat);
        Traveller traveller = new Traveller();
        traveller.id = UUID.nameUUIDFromBytes(new byte[] {(byte) number});
        traveller.nextFlight = flight;
        traveller.ownSeat = seat;
        Passport passport = new Passport();
        passport.holder = traveller;
        Visa visa = new Visa();
        visa.grantee = traveller;
        Photo photo = new Photo();
        photo.id = traveller.id;
        photo.sitter = traveller;
        Bag bag = new Bag();
        bag.owner = traveller;
        bag.tag = 7;
        Booking booking = new Booking();
        booking.bookedBy = traveller;
        booking.bookedSeat = seat;
        booking.handBag = bag;
        return List.of(seat, flight, traveller, passport, visa, photo, bag, booking);
    }
}
