package dev.precept.hibernate.shared;

import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Embeddables, collections of values, and maps with every kind of key. */
final class Elements implements Model {
    enum Season {
        WINTER,
        SUMMER
    }

    @Embeddable
    record Point(int eastOf, int northOf) {}

    @Embeddable
    record Label(String labelText, String labelFont) {}

    @Embeddable
    static class Address {
        String streetName;
        Point mapPoint;

        @ManyToOne
        Town inTown;
    }

    @Embeddable
    static class Contact {
        @ElementCollection
        Set<String> phoneNumbers = new HashSet<>();

        @ManyToMany
        @JoinTable(name = "Branches")
        Set<Town> branchTowns = new HashSet<>();
    }

    @Entity(name = "Town")
    static class Town {
        @Id
        int townId;

        String townName;
    }

    @Entity(name = "CornerShop")
    @Table(name = "Store")
    static class CornerShop {
        @Id
        int shopId;

        Address frontDoor;

        @AttributeOverride(name = "streetName", column = @Column(name = "backStreet"))
        @AttributeOverride(name = "mapPoint.eastOf", column = @Column(name = "backEast"))
        @AttributeOverride(name = "mapPoint.northOf", column = @Column(name = "backNorth"))
        @AssociationOverride(name = "inTown", joinColumns = @JoinColumn(name = "backTown"))
        Address backDoor;

        Contact contact = new Contact();

        @ElementCollection
        Set<String> keyWords = new HashSet<>();

        @ElementCollection
        List<Integer> dailySales = new ArrayList<>();

        @ElementCollection
        @OrderColumn
        List<String> openingSteps = new ArrayList<>();

        @ElementCollection
        @Enumerated(EnumType.STRING)
        SortedSet<Season> openSeasons = new TreeSet<>();

        @ElementCollection
        Set<Point> dropPoints = new HashSet<>();

        @ElementCollection
        Set<Label> windowLabels = new HashSet<>();

        @ElementCollection
        @OrderColumn
        List<Address> formerSites = new ArrayList<>();
    }

    @Entity(name = "Atlas")
    static class Atlas {
        @Id
        int atlasId;

        @ElementCollection
        Map<String, Integer> pageNumbers = new HashMap<>();

        @ElementCollection
        Map<Season, Point> sunPoints = new HashMap<>();

        @ElementCollection
        @MapKeyEnumerated(EnumType.STRING)
        SortedMap<Season, String> coverColours = new TreeMap<>();

        @ElementCollection
        Map<Point, String> landMarks = new HashMap<>();

        @ElementCollection
        Map<Town, LocalDate> surveyDays = new HashMap<>();

        @ManyToMany
        Map<String, Town> nickNames = new HashMap<>();

        @ManyToMany
        @JoinTable(name = "Gazetteer")
        @MapKey(name = "townName")
        Map<String, Town> byName = new HashMap<>();

        @ManyToMany
        @JoinTable(name = "Twins")
        Map<Town, Town> twinTowns = new HashMap<>();

        @OneToMany
        @JoinColumn(name = "insetOf")
        @MapKeyColumn(name = "insetNumber", nullable = true)
        Map<Integer, Town> insetTowns = new HashMap<>();
    }

    @Override
    public List<Object> rows(int number) {
        Town bath = town(number * 10, "Bath");
        Town york = town(number * 10 + 1, "York");
        CornerShop shop = new CornerShop();
        shop.shopId = number;
        shop.frontDoor = address("High Street", bath);
        shop.backDoor = address("Mews", york);
        shop.contact.phoneNumbers.addAll(List.of("1", "2"));
        shop.contact.branchTowns.addAll(List.of(bath, york));
        shop.keyWords.addAll(List.of("tea", "milk"));
        shop.dailySales.addAll(List.of(5, 5, 7));
        shop.openingSteps.addAll(List.of("unlock", "sweep", "smile", "sweep"));
        shop.openSeasons.addAll(List.of(Season.SUMMER, Season.WINTER));
        shop.dropPoints.addAll(List.of(new Point(1, 2), new Point(2, 1)));
        shop.windowLabels.addAll(List.of(new Label("Sale", "bold"), new Label("Open", "thin")));
        shop.formerSites.addAll(List.of(address("Quay", york), address("Lane", null)));

        Atlas atlas = new Atlas();
        atlas.atlasId = number;
        atlas.pageNumbers.putAll(Map.of("north", 1, "south", 2));
        atlas.sunPoints.putAll(Map.of(Season.WINTER, new Point(0, -1), Season.SUMMER, new Point(0, 1)));
        atlas.coverColours.putAll(Map.of(Season.WINTER, "white", Season.SUMMER, "gold"));
        atlas.landMarks.putAll(Map.of(new Point(3, 4), "mill", new Point(4, 3), "spire"));
        atlas.surveyDays.putAll(Map.of(bath, LocalDate.of(2001, 2, 3), york, LocalDate.of(2002, 3, 4)));
        atlas.nickNames.putAll(Map.of("spa", bath, "minster", york));
        atlas.byName.putAll(Map.of("Bath", bath, "York", york));
        atlas.twinTowns.putAll(Map.of(bath, york, york, bath));
        atlas.insetTowns.putAll(Map.of(1, york, 2, bath));
        return List.of(bath, york, shop, atlas);
    }

    private static Town town(int id, String name) {
        Town town = new Town();
        town.townId = id;
        town.townName = name;
        return town;
    }

    private static Address address(String street, Town town) {
        Address address = new Address();
        address.streetName = street;
        address.mapPoint = new Point(street.length(), 9);
        address.inTown = town;
        return address;
    }
}
