package dev.precept.hibernate.shared;

import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.Basic;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyClass;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.MapKeyTemporal;
import jakarta.persistence.TemporalType;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the other models leave to the defaults: access, the tables of values, and the columns and classes of keys. */
@SuppressWarnings("deprecation") // Applications still have @MapKeyTemporal.
final class Spelled implements Model {

    @Embeddable
    record Size(int wide, int deep) {}

    @Entity(name = "Harbour")
    static class Harbour {
        int number;
        String code;

        @Id
        int getHarbourId() {
            return number;
        }

        void setHarbourId(int id) {
            number = id;
        }

        @Column(unique = true, length = 9)
        String getCallSign() {
            return code;
        }

        void setCallSign(String sign) {
            code = sign;
        }
    }

    @Entity(name = "Ferry")
    @Access(AccessType.FIELD)
    static class Ferry {
        @Id
        int ferryId;

        @Basic(optional = false)
        String ferryName = "Tern";

        @Embedded
        Size hull = new Size(8, 3);

        @ManyToOne
        @JoinColumn(name = "homeSign", referencedColumnName = "callSign")
        Harbour home;

        @ElementCollection
        @CollectionTable(name = "Tolls", joinColumns = @JoinColumn(name = "paidBy"))
        @MapKeyJoinColumn(name = "paidAt")
        @Column(name = "cents")
        Map<Harbour, Integer> tolls = new HashMap<>();

        @ElementCollection
        @MapKeyTemporal(TemporalType.DATE)
        Map<Date, String> logBook = new HashMap<>();

        @ElementCollection(targetClass = Integer.class)
        @MapKeyClass(String.class)
        Map<Object, Object> deckSeats = new HashMap<>(Map.of("upper", 20, "lower", 60));
    }

    @Override
    public List<Object> rows(int number) {
        var harbour = new Harbour();
        harbour.number = number;
        harbour.code = "H" + number;
        var ferry = new Ferry();
        ferry.ferryId = number;
        ferry.home = harbour;
        ferry.tolls.put(harbour, 250);
        ferry.logBook.put(java.sql.Date.valueOf("2024-02-29"), "fog");
        return List.of(harbour, ferry);
    }
}
